using Firebox.Mesh;
using Firebox.Parallel;
using static Firebox.Tests.Mesh.RandomMesh;

namespace Firebox.Tests.Mesh;

public class ProlongationTests
{
    [Theory]
    [InlineData(1, "periodic")]
    [InlineData(2, "periodic")]
    [InlineData(3, "periodic")]
    [InlineData(1, "mirror")]
    [InlineData(2, "mirror")]
    [InlineData(3, "mirror")]
    [InlineData(1, "one-sided")]
    [InlineData(2, "one-sided")]
    [InlineData(3, "one-sided")]
    public void The_largest_error_falls_at_fifth_order(int dimensions, string edge)
    {
        // A sine that is odd about the lower faces and even about the upper ones, where there are mirrors.
        var (waveNumber, phase) =
            edge switch { "periodic" => (2 * Math.PI, 0.3), "mirror" => (1.5 * Math.PI, 0), _ => (2, 0.3) };
        var edges = EdgeRules.OneSided;
        for (var axis = 0; edge == "mirror" && axis < dimensions; axis++)
            edges = edges.WithMirror(axis, 0, [-1]).WithMirror(axis, 1, [1]);
        double Error(int cells) => LargestError(Cube(dimensions, cells, edge == "periodic"), edges,
            x => -Math.Cos(waveNumber * x + phase) / waveNumber);
        Assert.InRange(Math.Log(Error(13) / Error(26), 2), 4.5, 5.5);
    }

    [Theory]
    [InlineData(4, 3)]
    [InlineData(5, 4)]
    [InlineData(9, 4)]
    public void Polynomials_are_exact_up_to_the_edges(int cells, int degree) => Assert.InRange(
        LargestError(Cube(3, cells, false), EdgeRules.OneSided, x => Math.Pow(x - 0.3, degree + 1) + x * x), 0, 1e-11);

    [Fact]
    public void Children_average_to_their_parent() => ForTwoLevels((coarse, fine, workers) =>
    {
        using Field parents = Filled(coarse, 2, 0), children = Filled(fine, 2, 1);
        using var prolongation = new LevelProlongation(coarse, fine, 2, EdgeRules.OneSided, workers);
        using var restriction = new Restriction(coarse, fine, 2, workers);
        prolongation.Fill(parents, children);
        restriction.AverageDown(children, parents);
        AssertValues(parents, (_, cell, component) => Noise(coarse.Geometry, cell, component), 1e-14);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Uncovered_ghosts_get_the_bits_of_a_serial_interpolation_of_the_whole_domain(bool limited) =>
        ForTwoLevels((coarse, fine, workers) =>
        {
            var edges = EdgeRules.OneSided.WithMirror(0, 1, [1, -1]).WithMirror(1, 0, [-1, 1]);
            var limiter = limited ? new Clamp(2) : null;
            using var whole = Interpolated(coarse.Geometry, 2, edges, limiter, null);
            using var plan = new CoarseFineGhosts(coarse, fine, 4, 2, edges, workers);
            using Field source = Filled(coarse, 2, 2, (_, _) => double.NaN), target = Filled(fine, 2, 4, (_, _) => -7);
            for (var patch = 0; patch < coarse.LocalCount; patch++)
            {
                foreach (var cell in plan.SourceRegions(patch).SelectMany(CellsOf))
                {
                    Assert.True(coarse.ValidBox(patch).Contains(cell) && double.IsNaN(source[patch][cell, 0]));
                    for (var component = 0; component < 2; component++)
                        source[patch][cell, component] = Noise(coarse.Geometry, cell, component);
                }
            }
            plan.Fill(source, target, limiter);
            AssertValues(target, (valid, cell, component) => valid.Contains(cell) ? -7
                : Covers(fine, cell) || !Covers(whole.Layout, cell) ? double.NaN
                : whole[0][Wrap(fine.Geometry, cell), component]);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_limiter_sees_each_parent_with_its_face_neighbours_and_children(int dimensions)
    {
        var geometry = Cube(dimensions, 11, true);
        using var free = Interpolated(geometry, 2, EdgeRules.OneSided, null, null);
        using var clamped = Interpolated(geometry, 2, EdgeRules.OneSided, new Clamp(2), null);
        AssertValues(clamped, (_, cell, component) =>
        {
            var near = Enumerable.Range(0, 3 * dimensions)
                .Select(k =>
                    Noise(geometry, new Box(cell, cell).Coarsen().Lower + IntVector.Along(k / 3, k % 3 - 1), component));
            return Math.Clamp(free[0][cell, component], near.Min(), near.Max());
        });
    }

    [Fact]
    public void A_uniform_field_stays_uniform_to_the_bit()
    {
        using var fine = Interpolated(Cube(3, 6, false), 1, EdgeRules.OneSided, null, (_, _) => 0.1);
        AssertValues(fine, (_, _, _) => 0.1);
    }

    [Fact]
    public void A_level_that_is_not_nested_is_refused()
    {
        var geometry = Cube(1, 32, false);
        BoxLayout coarse = new(geometry, [new(new(8), new(23))]), fine = new(geometry.Refine(), [new(new(22), new(33))]);
        Assert.Throws<InvalidOperationException>(() =>
            new CoarseFineGhosts(coarse, fine, 4, 1, EdgeRules.OneSided, Workers.Serial));
    }

    private static Geometry Cube(int dimensions, int cells, bool periodic) => new(new double[dimensions],
        [.. Enumerable.Repeat(1.0, dimensions)], [.. Enumerable.Repeat(cells, dimensions)],
            [.. Enumerable.Repeat(periodic, dimensions)]);

    private static Field Interpolated(Geometry geometry, int components, EdgeRules edges, IChildLimiter limiter,
        Func<IntVector, int, double> value)
    {
        BoxLayout coarse = new(geometry, [geometry.Domain]), fine = new(geometry.Refine(), [geometry.Refine().Domain]);
        using var source = Filled(coarse, components, 0, value);
        using var plan = new LevelProlongation(coarse, fine, components, edges, Workers.Serial);
        var target = new Field(fine, components, 0);
        plan.Fill(source, target, limiter);
        return target;
    }

    // The field is a product over the axes of the function with this antiderivative.
    private static double LargestError(Geometry geometry, EdgeRules edges, Func<double, double> antiderivative)
    {
        double Average(IntVector cell, double spacing) =>
            Enumerable.Range(0, geometry.Dimensions).Aggregate(1.0, (product, axis) =>
            product * (antiderivative((cell[axis] + 1) * spacing) - antiderivative(cell[axis] * spacing)) / spacing);
        using var fine = Interpolated(geometry, 1, edges, null, (cell, _) => Average(cell, geometry.Spacing(0)));
        return CellsOf(fine.ValidBox(0)).Select(cell => Math.Abs(fine[0][cell, 0] - Average(cell, geometry.Spacing(0) / 2)))
            .Aggregate(Math.Max);
    }

    private sealed class Clamp(int components) : IChildLimiter
    {
        public void Limit(in ChildBatch batch)
        {
            for (var component = 0; component < components; component++)
            {
                var (least, greatest) = batch.Range(component);
                for (var child = 0; child < batch.ChildCount; child++)
                    batch.SetChild(child, component, Min(Max(batch.Child(child, component), least), greatest));
            }
        }
    }
}
