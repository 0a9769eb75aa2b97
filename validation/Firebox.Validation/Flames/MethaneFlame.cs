using ScottPlot;

namespace Firebox.Validation.Flames;

/// <summary>The paper's section 5.5: the speed of a lean methane flame on each hierarchy, and the cost of a step.</summary>
internal sealed class MethaneFlame : IValidation
{
    private const double Speed = 18.85;

    private static readonly (int Levels, int? Nodes, string Speed, string Step, string Cost)[] Published =
    [
        (1, 17, "not physical", "0.14", "420"), (2, 17, "about 20", "0.14", "780"), (3, 9, "18.85", "0.07", "870"),
        (3, 17, "18.85", "0.14", "1180"), (3, null, "18.85", "", ""),
    ];

    public string Name => "methane-flame";

    public string Title => "Premixed methane flame";

    public int Order => 70;

    public void Run(Bench bench, Findings findings)
    {
        var end = bench.Size == Size.Quick ? "5 us" : "1.2 ms";
        findings.Paragraph($"""
            Section 5.5 of the paper: `methane-flame` to {end} (the paper: 1.2 ms), with GRI-Mech 3.0 on 128
            cells. The cost of a step
            is processor time here and wall-clock time in the paper, on different machines.
            """);
        var chart = new Chart("Methane flame", "time (ms)", "speed (cm/s)") { Legend = Alignment.LowerRight };
        var costs = new List<string[]>();
        foreach (var (levels, nodes, speed, step, cost) in Published)
        {
            var run = bench.Run("methane-flame",
                [$"refinement.levels={levels}", $"time.end={end}",
                    .. nodes is null ? [] : new[] { $"refinement.max-nodes={nodes}" }]);
            var name = $"{levels} added, "
                + (nodes is null ? "default subcycling" : $"{Math.Min(nodes.Value, (2 << levels) + 1)} nodes");
            double[] speeds = [.. run.History("flame_speed").Select(value => 100 * value)];
            if (levels == 3)
                findings.Check($"Speed (cm/s), {name}", $"{speeds[^1]:F2}", speed, "within 1%",
                    Math.Abs(speeds[^1] / Speed - 1) < 0.01);
            else
                findings.Show($"Speed (cm/s), {name}", $"{speeds[^1]:F2}", speed);
            chart.Add(name, run.History("time").Select(time => 1e3 * time), speeds);
            var summary = run.Summary;
            costs.Add([name, $"{1e6 * summary.Time / summary.Steps:F2}", step,
                $"{1e3 * run.ProcessorSeconds / summary.Steps:F0}", cost]);
        }
        findings.Table(["Levels", "Step (us)", "The paper's", "Cost of a step (ms)", "The paper's"], costs);
        findings.Figure("speed", "The flame speed against time", chart);
    }
}
