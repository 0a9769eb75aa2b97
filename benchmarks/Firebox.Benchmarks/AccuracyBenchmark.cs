using System.Globalization;
using Firebox.Validation.Harness;

namespace Firebox.Benchmarks;

/// <summary>Run time against the difference in density to the next finer grid, on <c>kernel-2d</c>.</summary>
internal sealed class AccuracyBenchmark : IBenchmark
{
    public string Name => "accuracy";

    public string Summary => "Error against run time, as accuracy.png. A peer's figures may follow, each as SECONDS:DIFFERENCE.";

    public void Run(string[] arguments)
    {
        int[] sizes = [32, 48, 64];
        var runs = sizes.Concat(sizes.Select(cells => 2 * cells)).Distinct()
            .ToDictionary(cells => cells, cells => TimedRun.Of("kernel-2d", TimedRun.Uniform(cells, cells)));
        runs[128].Print("kernel-2d, 128²");
        var points = sizes.Select(cells =>
            (Cells: cells, runs[cells].Seconds, Difference: runs[cells].Difference(runs[2 * cells]))).ToList();
        foreach (var (cells, seconds, difference) in points)
            Console.WriteLine($"{cells,4}²  {seconds,7:F2} s  {difference:0.00e0}");

        var peer = arguments.Select(pair =>
            pair.Split(':').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).ToArray()).ToList();
        var chart = new Chart("kernel-2d on one core", "run time, s", "density difference") { LogAcross = true, LogUp = true }
            .Add("Firebox", points.Select(point => point.Seconds), points.Select(point => point.Difference),
                Stroke.LineAndPoints);
        if (peer.Count > 0)
            chart.Add("PeleC", peer.Select(point => point[0]), peer.Select(point => point[1]), Stroke.LineAndPoints);
        File.WriteAllBytes("accuracy.png", chart.ToPng());
    }
}
