using Firebox.Mesh;

namespace Firebox.Stepping;

/// <summary>The local patches of a level, cut into tiles and shared among the threads.</summary>
/// <param name="Tiles">In the order in which they are taken.</param>
/// <param name="Starts">The first tile of each thread's share, and then the count.</param>
internal sealed record Tiling(Tile[] Tiles, int[] Starts)
{
    /// <summary>A covered cell is exposed within this distance of an uncovered one: as far as its value has any weight.</summary>
    private const int Rim = 3;

    private const int LeastHalvedSide = 12;

    public static Tiling Cut(BoxLayout layout, BoxLayout? finer, int components, int threads)
    {
        var size = LargestSize(layout, components, threads);
        var tiles = new List<Tile>();
        for (var patch = 0; patch < layout.LocalCount; patch++)
        {
            var whole = new Tile(patch, layout.ValidBox(patch),
                Coverage.Exposed(layout, patch, finer, Rim), Coverage.Hidden(layout, patch, finer, Rim),
                Coverage.Covered(layout, patch, finer), Coverage.Uncovered(layout, patch, finer));
            tiles.AddRange(Pieces(whole.Cells, size).Select(whole.Part));
        }
        return threads == 1 ? new Tiling([.. tiles], [0, tiles.Count]) : Share(tiles, threads, layout.Geometry.Dimensions);
    }

    /// <summary>
    /// Each share is a run of neighbours, with about as many cells as the others. Its largest tiles go first and its last is
    /// halved, so that threads finish together.
    /// </summary>
    private static Tiling Share(List<Tile> tiles, int threads, int dimensions)
    {
        var (cells, before) = (tiles.Sum(tile => tile.Cells.CellCount), 0L);
        var shares = tiles.ToLookup(tile => ((before += tile.Cells.CellCount) - tile.Cells.CellCount / 2 - 1) * threads / cells);
        List<Tile> ordered = [];
        var starts = new int[threads + 1];
        for (var thread = 0; thread < threads; thread++)
        {
            if (shares[thread].OrderByDescending(tile => tile.Cells.CellCount).ToArray() is [.. var others, var last])
                ordered.AddRange([.. others, .. Halves(last.Cells, dimensions).Select(last.Part)]);
            starts[thread + 1] = ordered.Count;
        }
        return new Tiling([.. ordered], starts);
    }

    /// <summary>Large tiles repeat less work on their halos, until they outgrow the cache or threads stand idle.</summary>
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

    /// <summary>Rows stay whole, since short ones waste lanes.</summary>
    private static IEnumerable<Box> Halves(Box cells, int dimensions)
    {
        var axis = dimensions == 3 && cells.Length(2) >= cells.Length(1) ? 2 : 1;
        var length = cells.Length(axis);
        return length < 2 * LeastHalvedSide ? [cells] : Pieces(cells, cells.Size.With(axis, (length + 1) / 2));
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
