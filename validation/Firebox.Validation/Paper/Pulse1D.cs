using ScottPlot;

namespace Firebox.Validation.Paper;

/// <summary>The paper's figure of error against CFL number, for SDC and RK4 on one and two levels.</summary>
internal sealed class Pulse1D : IValidation
{
    private const double ReferenceCfl = 0.3;

    private static readonly double[] Cfls = [0.5, 0.7, 0.9, 1.1];
    private static readonly (string Name, int Cells, int Levels)[] Meshes = [("256 cells", 256, 0), ("512 cells", 512, 0), ("two levels", 256, 1)];

    public string Name => "pulse-1d";

    public string Title => "Acoustic pulse in 1D";

    public int Order => 10;

    public void Run(Bench bench, Findings findings)
    {
        var end = bench.Size == Size.Quick ? 0.5 : 10;
        findings.Paragraph($"""
            Section 5.1.1 of the paper: `acoustic-pulse-1d` to t = {end} (the paper: 10), at CFL 0.5, 0.7, 0.9 and 1.1. The error is
            the L1 difference in density from the run at CFL 0.3, and the rate allows for that run's own error. SDC takes the
            paper's four cycles. With the default three, its error on one level is near that of RK4.
            """);
        var chart = new Chart("Acoustic pulse", "CFL", "L1 error in density") { LogAcross = true, LogUp = true, Legend = Alignment.UpperLeft };
        foreach (var (mesh, cells, levels) in Meshes)
        {
            var (sdc, rk4) = (Errors("sdc"), Errors("rk4"));
            var ratios = rk4.Zip(sdc, (theirs, ours) => theirs / ours).ToList();
            findings.Show($"RK4's error over SDC's, {mesh}", $"{ratios.Min():F1} to {ratios.Max():F1}", "about 6");

            double[] Errors(string method)
            {
                FinishedRun RunAt(double cfl) => bench.Run("acoustic-pulse-1d",
                    $"domain.cells=[{cells}]", $"refinement.levels={levels}", $"time.method={method}", $"time.cfl={cfl}", $"time.end={end}",
                    "time.iterations=4");
                var errors = Array.ConvertAll(Cfls, cfl => RunAt(cfl).DifferenceFrom(RunAt(ReferenceCfl), "density").L1);
                var (name, rate) = ($"{method.ToUpperInvariant()}, {mesh}", Rates.FitFromReference(Cfls, ReferenceCfl, errors));
                findings.Check($"Rate of {name}", $"{rate:F2}", "4", "3.8 or more", rate >= Rates.FourthOrder);
                chart.Add(name, Cfls, errors, method == "sdc" ? Stroke.LineAndPoints : Stroke.Dashes);
                return errors;
            }
        }
        findings.Figure("errors", "The error in density against the CFL number", chart);
    }
}
