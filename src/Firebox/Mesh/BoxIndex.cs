namespace Firebox.Mesh;

/// <summary>
/// Finds the boxes that meet a region: each is filed by its lower corner in a bin as large as the largest box.
/// </summary>
internal sealed class BoxIndex
{
    private readonly Box[] boxes;
    private readonly IntVector binSize = new(1, 1, 1);
    private readonly Dictionary<IntVector, int> firstInBin;
    private readonly int[] nextInBin;

    /// <summary>Indexes boxes whose cells have no negative index.</summary>
    public BoxIndex(Box[] boxes)
    {
        this.boxes = boxes;
        foreach (var box in boxes)
            binSize = IntVector.Max(binSize, box.Size);
        firstInBin = new(boxes.Length);
        nextInBin = new int[boxes.Length];
        for (var index = 0; index < boxes.Length; index++)
        {
            var bin = Bin(boxes[index].Lower);
            nextInBin[index] = firstInBin.GetValueOrDefault(bin, -1);
            firstInBin[bin] = index;
        }
    }

    /// <summary>Appends the boxes that meet <paramref name="region"/> when they are moved by <paramref name="shift"/>.</summary>
    public void Find(Box region, IntVector shift, List<Overlap> found)
    {
        var unmoved = region.Shift(-1 * shift);
        var bins = new Box(Bin(unmoved.Lower - binSize + new IntVector(1, 1, 1)), Bin(unmoved.Upper));
        if (bins.CellCount >= boxes.Length)
        {
            for (var index = 0; index < boxes.Length; index++)
                Try(index);
            return;
        }
        foreach (var bin in bins.Cells())
        {
            for (var index = firstInBin.GetValueOrDefault(bin, -1); index >= 0; index = nextInBin[index])
                Try(index);
        }

        void Try(int index)
        {
            if (boxes[index].Intersect(unmoved) is { IsEmpty: false } cells)
                found.Add(new(index, cells.Shift(shift), shift));
        }
    }

    private IntVector Bin(IntVector cell) =>
        IntVector.Max(default, new(cell.X / binSize.X, cell.Y / binSize.Y, cell.Z / binSize.Z));
}

/// <summary>
/// Cells of a region that box <paramref name="Index"/> holds at <c>cell − Shift</c>. Only periodic images are shifted.
/// </summary>
internal readonly record struct Overlap(int Index, Box Cells, IntVector Shift);
