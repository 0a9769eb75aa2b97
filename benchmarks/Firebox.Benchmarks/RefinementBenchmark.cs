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
        Console.WriteLine($"The adaptive run is {uniform[2].Seconds / adaptive.Seconds:F1} times as fast.");
        foreach (var field in (string[])["density", "temperature", "Y(H2O)"])
        {
            // Richardson's estimate, at the rate that the three grids show.
            double coarser = uniform[0].Difference(uniform[1], field), finer = uniform[1].Difference(uniform[2], field);
            var error = finer / (coarser / finer - 1);
            var difference = adaptive.Difference(uniform[2], field);
            Console.WriteLine($"{field}: the uniform error is about {error:0.0e0}. The adaptive run differs from the uniform by "
                + $"{difference:0.0e0}, so its error is at most {1 + difference / error:F1} times that.");
        }
    }
}
