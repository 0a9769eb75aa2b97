using Firebox.Mesh;
using Firebox.Parallel;
using static Firebox.Tests.Mesh.RandomMesh;

namespace Firebox.Tests.Mesh;

public class CopyPlanTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Ghosts_get_exactly_the_cells_that_their_level_covers(bool corners) => ForTwoLevels((coarse, fine, workers) =>
    {
        foreach (var layout in new[] { coarse, fine })
        {
            using var field = Filled(layout, 2, 4);
            using var plan = CopyPlan.Ghosts(layout, 4, corners, 3, workers);
            plan.Execute(field);
            AssertValues(field, (valid, cell, component) => Covers(layout, cell) && (corners || AxesOutside(valid, cell) < 2)
                ? Noise(layout.Geometry, cell, component)
                : double.NaN);
        }
    });

    [Fact]
    public void Valid_cells_move_between_layouts() => ForTwoLevels((_, fine, workers) =>
    {
        var whole = LoadBalancer.Distribute(fine.Geometry, BoxSplitter.Split([fine.Geometry.Domain], 22, 2), workers.Ranks);
        using var source = Filled(fine, 2, 0);
        using var target = Filled(whole, 2, 1, (_, _) => -1);
        using var plan = CopyPlan.Between(fine, whole, 2, workers);
        plan.Execute(source, target);
        AssertValues(target, (valid, cell, component) =>
            !valid.Contains(cell) ? double.NaN : Covers(fine, cell) ? Noise(fine.Geometry, cell, component) : -1);
    });

    [Fact]
    public void A_plan_refuses_a_field_that_it_would_overrun()
    {
        var geometry = new Geometry([0], [1], [16], [true]);
        var layout = new BoxLayout(geometry, [geometry.Domain]);
        using var plan = CopyPlan.Ghosts(layout, 4, true, 2, Workers.Serial);
        Field[] unfit = [new(layout, 2, 3), new(layout, 3, 4), new(new(geometry, [new(new(0), new(7))]), 2, 4)];
        Assert.All(unfit, field => Assert.ThrowsAny<ArgumentException>(() => plan.Execute(field)));
    }

    [Fact]
    public void The_operations_of_a_step_allocate_nothing()
    {
        using var threads = new ThreadTeam(2);
        var workers = Workers.Serial with { Threads = threads };
        var geometry = new Geometry([0, 0], [1, 1], [64, 64], [true, false]);
        var coarse = new BoxLayout(geometry, BoxSplitter.Split([geometry.Domain], 32, 1));
        var fine = new BoxLayout(geometry.Refine(), BoxSplitter.Split([new(default, new(63, 63))], 32, 2));
        using Field coarseField = Filled(coarse, 50, 4), fineField = Filled(fine, 50, 4);
        using var ghosts = CopyPlan.Ghosts(fine, 4, true, 50, workers);
        using var interpolation = new CoarseFineGhosts(coarse, fine, 4, 50, EdgeRules.OneSided, workers);
        using var restriction = new Restriction(coarse, fine, 50, workers);
        using var register = new FluxRegister(coarse, fine, 50, 1, 2, workers);
        double[] weights = [0.5, 0.5];
        var sum = new ExactSum();
        long Step()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            ghosts.Execute(fineField);
            interpolation.Fill(coarseField, fineField);
            restriction.AverageDown(fineField, coarseField);
            register.RecordCoarse(1, 0, coarseField[1], coarse.ValidBox(1).Faces(0), 0);
            register.RecordFine(0, 0, fineField[0], fine.ValidBox(0).Faces(0), 1);
            register.Reflux(coarseField, 0, 0, weights);
            sum.AllReduce(workers.Ranks);
            workers.Ranks.AllReduceMax(sum.Value);
            workers.Ranks.FirstFailure(null);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Step();
        Assert.Equal(0, Step());
    }

    private static int AxesOutside(Box box, IntVector cell) =>
        Enumerable.Range(0, 3).Count(axis => cell[axis] < box.Lower[axis] || cell[axis] > box.Upper[axis]);
}
