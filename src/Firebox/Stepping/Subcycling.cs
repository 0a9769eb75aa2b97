namespace Firebox.Stepping;

/// <summary>
/// How levels divide a step of the base level. The finest <paramref name="Halvings"/> levels each halve the step of the one
/// below, and the rest share the base level's.
/// </summary>
internal readonly record struct Subcycling(int Levels, int Halvings)
{
    /// <summary>The most subcycling that keeps the finest level within a number of time nodes.</summary>
    public static Subcycling WithinNodes(int levels, int nodes) =>
        new(levels, Math.Clamp(int.Log2(Math.Max(1, (nodes - 1) / 2)), 0, levels - 1));

    /// <summary>The steps that a level takes in one of the base level.</summary>
    public int Substeps(int level) => 1 << Math.Max(0, level - (Levels - 1 - Halvings));
}
