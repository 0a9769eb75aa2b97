using Firebox.Mesh;
using static Firebox.Tests.Mesh.RandomMesh;

namespace Firebox.Tests.Mesh;

public class LoadBalancerTests
{
    private static readonly Geometry Line = new([0], [1], [40], [false]);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_curve_steps_from_each_cell_to_a_neighbour(int dimensions)
    {
        var path = CellsOf(new(default, IntVector.Uniform(15, dimensions)))
            .OrderBy(cell => HilbertCurve.Distance(cell, dimensions, 4)).ToArray();
        Assert.All(path.Zip(path[1..], (a, b) => a - b), step =>
            Assert.Equal(1, Math.Abs(step.X) + Math.Abs(step.Y) + Math.Abs(step.Z)));
    }

    [Theory]
    [InlineData(2, new double[] { 1, 1, 1, 1, 4 }, new[] { 0, 0, 0, 0, 1 })]
    [InlineData(3, new double[] { 2, 3, 5, 4, 1 }, new[] { 0, 0, 1, 2, 2 })]
    [InlineData(9, new double[] { 1, 1, 1, 1, 1 }, new[] { 0, 1, 2, 3, 4 })]
    [InlineData(5, new double[] { 0, 0, 0, 0, 0 }, new[] { 0, 1, 2, 3, 4 })]
    public void The_heaviest_rank_is_as_light_as_can_be(int ranks, double[] costs, int[] owners) =>
        Assert.Equal(owners, LoadBalancer.Owners(Line, BoxSplitter.Split([Line.Domain], 8, 1), costs, ranks));

    [Fact]
    public void Costs_follow_their_cells_and_new_cells_cost_the_mean() => Assert.Equal([4 * 1 + 4 * 3, 4 * 3 + 8 * 2],
        LoadBalancer.CarryCosts(new(Line, [new(new(0), new(7)), new(new(8), new(15))]), [8, 24],
            [new(new(4), new(11)), new(new(12), new(23))]));

    [Fact]
    public void Gathered_costs_come_in_the_order_of_the_boxes() => ForTwoLevels((_, fine, workers) => Assert.Equal(
        fine.Boxes.Select((_, box) => (double)box),
        LoadBalancer.GatherCosts(fine, [.. fine.LocalBoxes.Select(box => (double)box)], workers.Ranks)));
}
