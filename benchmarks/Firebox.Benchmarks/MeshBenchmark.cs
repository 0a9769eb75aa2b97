using Firebox.Mesh;
using Firebox.Parallel;

namespace Firebox.Benchmarks;

/// <summary>Times the operations that a step makes on a lone fine box, whose ghosts all come from the coarse level.</summary>
internal sealed class MeshBenchmark : IBenchmark
{
    public string Name => "mesh";

    public string Summary => "Ghost filling, interpolation and averaging down, on one core.";

    public void Run(string[] arguments)
    {
        Console.WriteLine("Nanoseconds for each valid cell of the box, all components.");
        Console.WriteLine("dimensions  side  components  same-level ghosts  coarse-fine ghosts  prolongation  restriction");
        foreach (var (dimensions, side, components) in new[] { (1, 48, 57), (2, 16, 13), (2, 64, 13), (3, 16, 14), (3, 32, 14) })
        {
            var geometry = new Geometry(new double[dimensions], Each(1.0), Each(side), Each(true));
            var coarse = new BoxLayout(geometry, [geometry.Domain]);
            var fine = new BoxLayout(geometry.Refine(), [geometry.Domain.Shift(IntVector.Uniform(side / 2, dimensions))]);
            using Field coarseField = new(coarse, components, 4), fineField = new(fine, components, 4);
            using var ghosts = CopyPlan.Ghosts(coarse, 4, corners: true, components, Workers.Serial);
            using var interpolated = new CoarseFineGhosts(coarse, fine, 4, components, EdgeRules.OneSided, Workers.Serial);
            using var prolongation = new LevelProlongation(coarse, fine, components, EdgeRules.OneSided, Workers.Serial);
            using var restriction = new Restriction(coarse, fine, components, Workers.Serial);
            Console.WriteLine($"{dimensions,10} {side,5} {components,11} {Cost(() => ghosts.Execute(coarseField)),18:F1} " +
                $"{Cost(() => interpolated.Fill(coarseField, fineField)),19:F1} " +
                $"{Cost(() => prolongation.Fill(coarseField, fineField)),13:F1} " +
                $"{Cost(() => restriction.AverageDown(fineField, coarseField)),12:F1}");

            T[] Each<T>(T value) => [.. Enumerable.Repeat(value, dimensions)];

            double Cost(Action work) => 1e9 * ProcessorTime.SecondsPerCall(work) / fine.CellCount;
        }
    }
}
