using Firebox.Mesh;

namespace Firebox.Stepping;

/// <summary>A piece of a patch that one thread takes at a time. How patches are cut never changes a result.</summary>
/// <param name="Patch">The local patch.</param>
/// <param name="Cells">Whole cells of the coarser level, and four or more on each side.</param>
/// <param name="Exposed">The cells that are not so deep under the finer level that nothing reads them.</param>
/// <param name="Hidden">The cells that are not exposed.</param>
/// <param name="Covered">The cells under the finer level.</param>
/// <param name="Uncovered">The cells that are not covered.</param>
internal sealed record Tile(int Patch, Box Cells, Box[] Exposed, Box[] Hidden, Box[] Covered, Box[] Uncovered)
{
    /// <summary>
    /// A covered cell is exposed within this distance of an uncovered one, which is how far its value has any weight.
    /// </summary>
    private const int Rim = 3;

    public bool IsHidden => Exposed.Length == 0;

    public static Tile[] Cut(BoxLayout layout, BoxLayout? finer, int components, int threads)
    {
        var size = LargestSize(layout, components, threads);
        var tiles = new List<Tile>();
        for (var patch = 0; patch < layout.LocalCount; patch++)
        {
            Box[] exposed = Coverage.Exposed(layout, patch, finer, Rim), covered = Coverage.Covered(layout, patch, finer);
            Box[] hidden = Coverage.Hidden(layout, patch, finer, Rim), uncovered = Coverage.Uncovered(layout, patch, finer);
            tiles.AddRange(Pieces(layout.ValidBox(patch), size).Select(cells => new Tile(
                patch, cells, Within(exposed, cells), Within(hidden, cells), Within(covered, cells), Within(uncovered, cells))));
        }

        // The largest go first, so that threads finish together.
        return [.. tiles.OrderByDescending(tile => tile.Cells.CellCount)];
    }

    private static Box[] Within(Box[] boxes, Box cells) =>
        [.. boxes.Select(box => box.Intersect(cells)).Where(box => !box.IsEmpty)];

    /// <summary>
    /// Large tiles repeat less work on their halos, until their scratch outgrows the cache or threads stand idle.
    /// </summary>
    private static IntVector LargestSize(BoxLayout layout, int components, int threads)
    {
        var dimensions = layout.Geometry.Dimensions;
        IntVector size = dimensions switch { 1 => new(512, 1, 1), 2 => new(64, 64, 1), _ => new(48, 24, 24) };
        var values = dimensions == 3 ? 400_000 : 60_000;
        while (Math.Max(size.X, size.Y) > 16
            && ((long)size.X * size.Y * size.Z * components > values || (threads > 1 && Count() < 2 * threads)))
        {
            var axis = size.X > 2 * size.Y || size.Y <= 12 ? 0 : size.Z >= size.Y ? 2 : 1;
            size = size.With(axis, size[axis] / 2);
        }
        return size;

        int Count() => Enumerable.Range(0, layout.LocalCount).Sum(patch => Pieces(layout.ValidBox(patch), size).Count());
    }

    private static IEnumerable<Box> Pieces(Box box, IntVector size)
    {
        IEnumerable<Box> pieces = [box];
        foreach (var axis in Enumerable.Range(0, 3))
        {
            var count = (box.Length(axis) + size[axis] - 1) / size[axis];
            var grain = axis == 0 ? 4 : 2;
            int Cut(int index) => box.Lower[axis]
                + (index == count ? box.Length(axis) : (int)((long)index * box.Length(axis) / count) / grain * grain);
            pieces = pieces.SelectMany(piece =>
                Enumerable.Range(0, count).Select(index => piece.WithRange(axis, Cut(index), Cut(index + 1) - 1)));
        }
        return pieces;
    }
}
