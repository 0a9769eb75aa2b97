namespace Firebox.Flow;

/// <summary>The axis normal to a face, and the axes along it. Those that the problem lacks repeat the normal.</summary>
internal readonly record struct FaceAxes(int Normal, int First, int Second)
{
    public static FaceAxes Of(int normal, int dimensions) => dimensions switch
    {
        1 => new(0, 0, 0),
        2 => new(normal, 1 - normal, normal),
        _ => new(normal, normal == 0 ? 1 : 0, normal == 2 ? 1 : 2),
    };
}
