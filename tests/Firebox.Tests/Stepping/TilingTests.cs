using Firebox.Mesh;
using Firebox.Stepping;
using Firebox.Tests.Mesh;

namespace Firebox.Tests.Stepping;

public class TilingTests
{
    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 13)]
    [InlineData(7, 300)]
    public void Tiles_hold_each_cell_once_and_say_the_same_of_it_however_they_are_cut(int threads, int components) =>
        RandomMesh.ForTwoLevels((coarse, fine, _) =>
        {
            var tiles = Tiling.Cut(coarse, fine, components, threads).Tiles;
            var plain = Tiling.Cut(coarse, fine, components: 1, threads: 1).Tiles;
            for (var patch = 0; patch < coarse.LocalCount; patch++)
            {
                var valid = coarse.ValidBox(patch);
                AssertSameCells([valid], Parts(tiles, tile => [tile.Cells]));
                AssertSameCells([valid], Parts(tiles, tile => [.. tile.Exposed, .. tile.Hidden]));
                AssertSameCells([valid], Parts(tiles, tile => [.. tile.Covered, .. tile.Uncovered]));
                AssertSameCells(Parts(plain, tile => tile.Hidden), Parts(tiles, tile => tile.Hidden));
                AssertSameCells([.. fine.Boxes.Select(box => box.Coarsen().Intersect(valid)).Where(box => !box.IsEmpty)],
                    Parts(tiles, tile => tile.Covered));

                Box[] Parts(Tile[] all, Func<Tile, Box[]> part) => [.. all.Where(tile => tile.Patch == patch).SelectMany(part)];
            }
        });

    [Theory]
    [InlineData(256, 256)]
    [InlineData(100, 150)]
    [InlineData(48, 72, 96)]
    public void Threads_get_even_shares_that_end_in_small_tiles(params int[] cells)
    {
        var geometry = new Geometry(new double[cells.Length], [.. cells.Select(_ => 1.0)], cells, new bool[cells.Length]);
        var (tiles, starts) = Tiling.Cut(new BoxLayout(geometry, [geometry.Domain]), null, components: 13, threads: 3);
        AssertSameCells([geometry.Domain], [.. tiles.Select(tile => tile.Cells)]);
        Assert.Equal((0, tiles.Length), (starts[0], starts[3]));
        var largest = tiles.Max(tile => tile.Cells.CellCount);
        Assert.All(starts.Zip(starts[1..], (first, end) => tiles[first..end]), share =>
        {
            Assert.InRange(share.Sum(tile => tile.Cells.CellCount) - geometry.Domain.CellCount / 3, -largest, largest);
            Assert.True(share[^1].Cells.CellCount <= 0.55 * largest);
        });
    }

    private static void AssertSameCells(Box[] expected, Box[] actual)
    {
        Assert.Equal(expected.Sum(box => box.CellCount), actual.Sum(box => box.CellCount));
        Assert.All(expected, box => Assert.Empty(BoxSet.Difference(box, actual)));
    }
}
