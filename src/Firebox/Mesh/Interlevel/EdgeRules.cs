namespace Firebox.Mesh;

/// <summary>
/// How an interpolation stencil is completed beyond each face of the domain that is not periodic:
/// by a mirror where one is set, and otherwise by continuing the polynomial through the nearest cells.
/// </summary>
internal sealed class EdgeRules
{
    private readonly double[]?[] signs;

    private EdgeRules(double[]?[] signs) => this.signs = signs;

    public static EdgeRules OneSided { get; } = new(new double[]?[6]);

    /// <summary>
    /// These rules with a mirror on one face (side 0 is the lower), which multiplies each component by its sign.
    /// </summary>
    public EdgeRules WithMirror(int axis, int side, double[] componentSigns)
    {
        double[]?[] changed = [.. signs];
        changed[2 * axis + side] = componentSigns;
        return new(changed);
    }

    public double[]? MirrorSigns(int axis, int side) => signs[2 * axis + side];
}
