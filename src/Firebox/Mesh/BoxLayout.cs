namespace Firebox.Mesh;

/// <summary>
/// The disjoint boxes of one level and the rank that owns each. Every rank knows all of them.
/// A box that this rank owns is a patch, and patches are numbered from zero in the order of their boxes.
/// </summary>
internal sealed class BoxLayout
{
    private BoxIndex? index;
    private BoxLayout? coarsened;

    public BoxLayout(Geometry geometry, Box[] boxes, int[] owners, int rank)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(owners.Length, boxes.Length);
        (Geometry, Boxes, Owners, Rank) = (geometry, boxes, owners, rank);
        LocalBoxes = [.. Enumerable.Range(0, boxes.Length).Where(box => owners[box] == rank)];
        CellCount = boxes.Sum(box => box.CellCount);
    }

    /// <summary>The layout of a serial run.</summary>
    public BoxLayout(Geometry geometry, Box[] boxes) : this(geometry, boxes, new int[boxes.Length], 0)
    {
    }

    public Geometry Geometry { get; }

    public Box[] Boxes { get; }

    public int[] Owners { get; }

    public int Rank { get; }

    /// <summary>For each patch, its index in <see cref="Boxes"/>.</summary>
    public int[] LocalBoxes { get; }

    public int LocalCount => LocalBoxes.Length;

    /// <summary>The cells of all ranks.</summary>
    public long CellCount { get; }

    public Box ValidBox(int localPatch) => Boxes[LocalBoxes[localPatch]];

    /// <summary>The patch that holds a box, or −1 if another rank owns it.</summary>
    public int LocalPatch(int box) => Owners[box] == Rank ? Array.BinarySearch(LocalBoxes, box) : -1;

    /// <summary>The same owners on the coarse cells under a refined level's boxes.</summary>
    public BoxLayout Coarsen() => coarsened ??= new(Geometry.Coarsen(), [.. Boxes.Select(CoarsenWhole)], Owners, Rank);

    /// <summary>The parts of a region that the boxes and their periodic images cover, in the same order on every rank.</summary>
    public List<Overlap> Overlaps(Box region)
    {
        var found = new List<Overlap>();
        if (region.IsEmpty)
            return found;
        index ??= new(Boxes);
        foreach (var image in Geometry.Images(region).Cells())
            index.Find(region, Geometry.ImageShift(image), found);
        return found;
    }

    /// <summary>The parts of a region that no box or periodic image covers, as disjoint boxes.</summary>
    public List<Box> Gaps(Box region) => BoxSet.Difference(region, Overlaps(region).Select(overlap => overlap.Cells));

    /// <summary>Whether both have the same boxes and owners, so that fields and plans of one serve the other.</summary>
    public bool Matches(BoxLayout other) =>
        this == other || (Boxes.AsSpan().SequenceEqual(other.Boxes) && Owners.AsSpan().SequenceEqual(other.Owners));

    private Box CoarsenWhole(Box box) => box.Coarsen().Refine(Geometry.Dimensions) == box
        ? box.Coarsen()
        : throw new InvalidOperationException($"The box from {box.Lower} to {box.Upper} does not cover whole coarse cells.");
}
