namespace Firebox.Mesh;

/// <summary>
/// Which cells of a patch a finer level covers, as disjoint boxes; a null finer level covers nothing.
/// These queries allocate, so keep their answers between regrids.
/// </summary>
internal static class Coverage
{
    public static Box[] Covered(BoxLayout layout, int localPatch, BoxLayout? finer) => finer is null
        ? []
        : [.. BoxSet.Merge([.. finer.Coarsen().Overlaps(layout.ValidBox(localPatch)).Select(overlap => overlap.Cells)])];

    public static Box[] Uncovered(BoxLayout layout, int localPatch, BoxLayout? finer) => Exposed(layout, localPatch, finer, 0);

    /// <summary>The cells with no uncovered cell within a distance on every axis, across periodic edges too.</summary>
    public static Box[] Hidden(BoxLayout layout, int localPatch, BoxLayout? finer, int distance) =>
        [.. BoxSet.Difference(layout.ValidBox(localPatch), Exposed(layout, localPatch, finer, distance))];

    /// <summary>The cells that are not <see cref="Hidden"/>.</summary>
    public static Box[] Exposed(BoxLayout layout, int localPatch, BoxLayout? finer, int distance)
    {
        var (box, geometry) = (layout.ValidBox(localPatch), layout.Geometry);
        if (finer is null)
            return [box];
        var uncovered = finer.Coarsen().Gaps(geometry.Clip(box.Grow(distance, geometry.Dimensions)));
        return [.. BoxSet.Union(uncovered.Select(gap => gap.Grow(distance, geometry.Dimensions).Intersect(box)))];
    }

    /// <summary>
    /// The ghost cells touching one face of a patch (side 0 is the lower) that no box of its own level covers:
    /// they lie on the coarser level or outside the domain.
    /// </summary>
    public static Box[] OpenGhosts(BoxLayout layout, int localPatch, int axis, int side) =>
        [.. layout.Gaps(layout.ValidBox(localPatch).Beyond(axis, side))];
}
