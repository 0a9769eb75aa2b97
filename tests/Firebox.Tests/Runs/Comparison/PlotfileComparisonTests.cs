using Firebox.Mesh;
using Firebox.Output;
using Firebox.Runs.Comparison;
using Firebox.Tests.Output;
using Firebox.Text;

namespace Firebox.Tests.Runs.Comparison;

public sealed class PlotfileComparisonTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private int written;

    [Theory]
    [InlineData(1, 12)]
    [InlineData(1, 96)]
    [InlineData(2, 24)]
    [InlineData(2, 18)]
    [InlineData(3, 48)]
    public void Exact_averages_of_one_function_agree_on_any_grids_whatever_covered_cells_hold(int dimensions, int cells)
    {
        var levels = SampleGrids.ThreeLevels(dimensions);
        var adaptive = Write(levels, (geometry, cell, _) => IsCovered(levels, geometry, cell) ? 1e9 : Average(geometry, cell));
        var uniform = Write(SampleGrids.Uniform(SampleGrids.Domain(dimensions, cells, cells * 2 / 3, cells / 3)),
            (geometry, cell, _) => Average(geometry, cell));
        Assert.InRange(PlotfileComparison.Compare(adaptive, uniform)[0].Max, 0, 1e-13);
        Assert.Equal(0, PlotfileComparison.Compare(adaptive, adaptive)[0].Max);
    }

    [Fact]
    public void Norms_on_different_adaptive_grids_match_a_count_cell_by_cell()
    {
        var random = new Random(4);
        for (var trial = 0; trial < 12; trial++)
        {
            var dimensions = 1 + trial % 3;
            var (a, b) = (RandomLevels(dimensions, random), RandomLevels(dimensions, random));
            var found = PlotfileComparison.Compare(Write(a, Noise),
                Write(b, (geometry, cell, _) => Noise(geometry, cell, 1)))[0];

            // Every finest cell takes the difference of the averages over the coarser of its two leaves.
            var finest = a[2].Geometry;
            double[] differences =
            [
                .. finest.Domain.EachCell().GroupBy(cell => Ancestor(cell, Math.Min(LeafLevel(a, cell), LeafLevel(b, cell))))
                    .SelectMany(group =>
                        Enumerable.Repeat(Math.Abs(group.Average(cell => Leaf(a, cell, 0) - Leaf(b, cell, 1))), group.Count())),
            ];
            Assert.Equal(differences.Average(), found.L1, 1e-12);
            Assert.Equal(Math.Sqrt(differences.Average(difference => difference * difference)), found.L2, 1e-12);
            Assert.Equal(differences.Max(), found.Max, 1e-12);
        }
    }

    [Fact]
    public void Grids_larger_than_a_tile_count_every_cell_once()
    {
        var (coarse, fine) = (SampleGrids.Domain(2, 301, 250), SampleGrids.Domain(2, 602, 500));
        var found = PlotfileComparison.Compare(Write(SampleGrids.Uniform(coarse), (_, _, _) => 0),
            Write(SampleGrids.Uniform(fine), (_, cell, _) => cell.X))[0];
        Assert.Equal(300.5, found.L1, 1e-9);
        Assert.Equal((600.5, 1.0), (found.Max, found.RelativeMax));
    }

    [Fact]
    public void Other_domains_and_grids_that_do_not_nest_are_refused()
    {
        string Refusal(Geometry other) => Assert.Throws<InputException>(() =>
            PlotfileComparison.Compare(Write(SampleGrids.Uniform(SampleGrids.Domain(1)), Noise),
                Write(SampleGrids.Uniform(other), Noise))).Message;
        Assert.Contains("one is 1D and the other 2D", Refusal(SampleGrids.Domain(2)));
        Assert.Contains("their domains differ", Refusal(new Geometry([-0.002], [0.0041], [12], [true])));
        Assert.Contains("do not nest", Refusal(SampleGrids.Domain(1, 13)));
    }

    public void Dispose() => folder.Dispose();

    /// <summary>The cell average of a product of cosines.</summary>
    private static double Average(Geometry geometry, IntVector cell) =>
        Enumerable.Range(0, geometry.Dimensions).Aggregate(1.0, (product, axis) =>
    {
        var half = 900 * geometry.Spacing(axis) / 2;
        return product * Math.Cos(900 * geometry.Centre(axis, cell[axis])) * Math.Sin(half) / half;
    });

    private static double Noise(Geometry geometry, IntVector cell, int seed) => Math.Sin(SampleGrids.Tag(geometry, cell, seed));

    private static bool IsCovered(BoxLayout[] levels, Geometry geometry, IntVector cell) =>
        levels.Any(level => level.Geometry.Domain == geometry.Refine().Domain
            && level.Boxes.Any(box => box.Coarsen().Contains(cell)));

    private static (int Level, IntVector Cell) Ancestor(IntVector finestCell, int level) =>
        (level, new IntVector(finestCell.X >> (2 - level), finestCell.Y >> (2 - level), finestCell.Z >> (2 - level)));

    private static int LeafLevel(BoxLayout[] levels, IntVector finestCell) =>
        Enumerable.Range(0, 3).Last(level => levels[level].Boxes[0].Contains(Ancestor(finestCell, level).Cell));

    private static double Leaf(BoxLayout[] levels, IntVector finestCell, int seed)
    {
        var (level, cell) = Ancestor(finestCell, LeafLevel(levels, finestCell));
        return Noise(levels[level].Geometry, cell, seed);
    }

    private static BoxLayout[] RandomLevels(int dimensions, Random random)
    {
        Box Inner(Box box)
        {
            for (var axis = 0; axis < dimensions; axis++)
                box = box.WithRange(axis, box.Lower[axis] + random.Next(box.Length(axis) / 2),
                    box.Upper[axis] - random.Next(box.Length(axis) / 2));
            return box.Refine(dimensions);
        }
        var domain = SampleGrids.Domain(dimensions, 7, 5, 4);
        var middle = Inner(domain.Domain);
        return SampleGrids.Layouts(domain, [[domain.Domain], [middle], [Inner(middle)]]);
    }

    private Plotfile Write(BoxLayout[] levels, CellValue value) =>
        Plotfile.Open(SampleGrids.Write(folder.PathOf($"plt{written++:D5}"), levels, value, ["density"]));
}
