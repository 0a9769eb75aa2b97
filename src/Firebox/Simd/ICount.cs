namespace Firebox.Simd;

/// <summary>
/// A small count, of dimensions or of molecules, as a type. A kernel is compiled once for each, without the terms it lacks.
/// </summary>
internal interface ICount
{
    static abstract int Count { get; }
}

internal readonly struct None : ICount
{
    public static int Count => 0;
}

internal readonly struct One : ICount
{
    public static int Count => 1;
}

internal readonly struct Two : ICount
{
    public static int Count => 2;
}

internal readonly struct Three : ICount
{
    public static int Count => 3;
}
