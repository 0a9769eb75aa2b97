namespace Firebox.Benchmarks;

/// <summary>Two levels of refinement on 64² against a uniform 256², on <c>kernel-2d</c>.</summary>
internal sealed class RefinementBenchmark : IBenchmark
{
    public string Name => "refinement";

    public string Summary =>
        "An adaptive run against the uniform grid of its finest level. Overrides for the adaptive run may follow.";

    public void Run(string[] arguments)
    {
        TimedRun[] uniform =
            [.. Enumerable.Range(0, 3).Select(level => TimedRun.Of("kernel-2d", TimedRun.Uniform(64 << level, 64 << level)))];
        var adaptive = TimedRun.Of("kernel-2d", ["refinement.levels=2", .. arguments]);
        uniform[2].Print("uniform 256²");
        adaptive.Print("64² and two levels");

        // Richardson's estimate, at the rate that the three grids show.
        double coarser = uniform[0].DensityDifference(uniform[1]), finer = uniform[1].DensityDifference(uniform[2]);
        var error = finer / (coarser / finer - 1);
        var difference = adaptive.DensityDifference(uniform[2]);
        Console.WriteLine(
            $"Density: 64² to 128² {coarser:0.00e0}, 128² to 256² {finer:0.00e0}, adaptive to 256² {difference:0.00e0}.");
        Console.WriteLine(
            $"The uniform error is about {error:0.00e0}, so the adaptive one is at most {1 + difference / error:F1} times that.");
        Console.WriteLine($"The adaptive run is {uniform[2].Seconds / adaptive.Seconds:F1} times as fast.");
    }
}
