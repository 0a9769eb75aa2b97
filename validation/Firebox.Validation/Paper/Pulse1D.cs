using ScottPlot;

namespace Firebox.Validation.Paper;

/// <summary>The paper's figure of error against CFL number, for SDC and RK4 on one and two levels.</summary>
internal sealed class Pulse1D : IValidation
{
    private const double ReferenceCfl = 0.3;

    private static readonly double[] Cfls = [0.5, 0.7, 0.9, 1.1];
    private static readonly (string Name, int Cells, int Levels)[] Meshes =
        [("256 cells", 256, 0), ("512 cells", 512, 0), ("two levels", 256, 1)];

    public string Name => "pulse-1d";

    public string Title => "Acoustic pulse in 1D";

    public int Order => 10;

    public void Run(Bench bench, Findings findings)
    {
        var end = bench.Size == Size.Quick ? 0.5 : 10;
        findings.Paragraph($"""
            Section 5.1.1 of the paper: `acoustic-pulse-1d` to t = {end} (the paper: 10), at CFL 0.5, 0.7, 0.9 and 1.1. The
            error is the L1 difference in density from the run at CFL 0.3, and the rate allows for that run's own error. SDC
            takes the paper's four cycles unless a row says otherwise; the default is three. A ratio of 6 is that of the
            converged sweeps.
            """);
        var chart = new Chart("Acoustic pulse", "CFL", "L1 error in density")
        {
            LogAcross = true,
            LogUp = true,
            Legend = Alignment.UpperLeft,
        };
        foreach (var (mesh, cells, levels) in Meshes)
        {
            double[] Errors(string setting) =>
                Array.ConvertAll(Cfls, cfl => RunAt(cfl, setting).DifferenceFrom(RunAt(ReferenceCfl, setting), "density").L1);
            FinishedRun RunAt(double cfl, string setting) => bench.Run(
                "acoustic-pulse-1d", $"domain.cells=[{cells}]", $"refinement.levels={levels}", $"time.cfl={cfl}",
                $"time.end={end}", setting);
            var (sdc, rk4) = (Errors("time.iterations=4"), Errors("time.method=rk4"));
            foreach (var (name, errors) in new[] { ($"SDC, {mesh}", sdc), ($"RK4, {mesh}", rk4) })
            {
                var rate = Rates.FitFromReference(Cfls, ReferenceCfl, errors);
                findings.Check($"Rate of {name}", $"{rate:F2}", "4", "3.8 or more", rate >= Rates.FourthOrder);
                chart.Add(name, Cfls, errors, errors == sdc ? Stroke.LineAndPoints : Stroke.Dashes);
            }
            ShowRatio(mesh, sdc);
            if (mesh != Meshes[0].Name)
                continue;
            ShowRatio($"{mesh}, three cycles", Errors("time.iterations=3"));
            ShowRatio($"{mesh}, six cycles", Errors("time.iterations=6"));

            void ShowRatio(string name, double[] errors)
            {
                var ratios = rk4.Zip(errors, (theirs, ours) => theirs / ours).ToList();
                findings.Show($"RK4's error over SDC's, {name}", $"{ratios.Min():F1} to {ratios.Max():F1}", "about 6");
            }
        }
        findings.Figure("errors", "The error in density against the CFL number", chart);
    }
}
