namespace Firebox.Mesh;

/// <summary>Cells that a target box takes from a source box, which holds them at <c>cell − Shift</c>.</summary>
/// <param name="Source">The index of the source box.</param>
/// <param name="Target">The index of the target box.</param>
/// <param name="Cells">The cells, as the target numbers them.</param>
/// <param name="Shift">Not zero when the link crosses a periodic edge.</param>
/// <param name="Part">Which of the target's regions the cells serve.</param>
internal readonly record struct Link(int Source, int Target, Box Cells, IntVector Shift, int Part)
{
    // Larger links are cut, so that threads can share them.
    private const int LargestCellCount = 4096;

    public Box SourceCells => Cells.Shift(-1 * Shift);

    /// <summary>This rank's patch for the source box, or −1. Set by <see cref="Exchange"/>.</summary>
    public int SourcePatch { get; init; }

    /// <summary>This rank's patch for the target box, or −1. Set by <see cref="Exchange"/>.</summary>
    public int TargetPatch { get; init; }

    /// <summary>The cells before these in the messages. Set by <see cref="Exchange"/>.</summary>
    public long Offset { get; init; }

    /// <summary>
    /// The boxes of a layout that are local or within reach of a local box of another, in order. Two ranks that list the
    /// links of these boxes agree on the links between them, without a message and without visiting the whole level.
    /// </summary>
    public static IEnumerable<int> BoxesNearRank(BoxLayout layout, BoxLayout other, int reach) => other.LocalBoxes
        .SelectMany(box => layout.Overlaps(other.Boxes[box].Grow(reach, layout.Geometry.Dimensions)))
        .Select(overlap => overlap.Index)
        .Union(layout.LocalBoxes)
        .Order();

    /// <summary>The links that bring each target box its regions, which reach no farther than stated from it.</summary>
    public static List<Link> Gather(BoxLayout source, BoxLayout target, int reach, Func<int, IEnumerable<Box>> regions)
    {
        var links = new List<Link>();
        foreach (var box in BoxesNearRank(target, source, reach))
        {
            foreach (var (part, region) in regions(box).Index())
            {
                foreach (var overlap in source.Overlaps(region))
                    AddInPieces(links, new(overlap.Index, box, overlap.Cells, overlap.Shift, part));
            }
        }
        return links;
    }

    private static void AddInPieces(List<Link> links, Link link)
    {
        var cells = link.Cells;
        if (cells.CellCount <= LargestCellCount)
        {
            links.Add(link);
            return;
        }
        var axis = cells.Length(2) > 1 ? 2 : cells.Length(1) > 1 ? 1 : 0;
        var middle = cells.Lower[axis] + cells.Length(axis) / 2;
        AddInPieces(links, link with { Cells = cells.WithRange(axis, cells.Lower[axis], middle - 1) });
        AddInPieces(links, link with { Cells = cells.WithRange(axis, middle, cells.Upper[axis]) });
    }
}
