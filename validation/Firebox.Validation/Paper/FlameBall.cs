using ScottPlot;

namespace Firebox.Validation.Paper;

/// <summary>The paper's table 3: the order in time of a reacting flow on one, two and three levels.</summary>
internal sealed class FlameBall : IValidation
{
    private const double ReferenceStep = 2e-9;

    // Differences below this share of a field's size are round-off, gathered over thousands of steps.
    private const double RoundOff = 2e-14;

    // Mole fractions sum to 1, so a smaller change to one of them is lost in that sum.
    private const double LeastFraction = 1e-16;

    private static readonly (string Field, double[] Rates)[] Published =
    [
        ("density", [4.386, 4.332, 3.97]), ("temperature", [4.383, 4.332, 4.0]), ("x_velocity", [4.386, 4.329, 4.133]),
        ("X(HO2)", [4.329, 3.802, 1.28]), ("X(H2O2)", [4.384, 4.33, 4.246]), ("X(N2)", [4.386, 4.329, 4.24]),
    ];

    public string Name => "flame-ball";

    public string Title => "Hydrogen flame ball";

    public int Order => 60;

    public void Run(Bench bench, Findings findings)
    {
        var isQuick = bench.Size == Size.Quick;
        double[] steps = isQuick ? [5e-9, 7.5e-9, 10e-9] : [2.5e-9, 3.75e-9, 5e-9, 6.25e-9, 7.5e-9, 10e-9];
        var end = isQuick ? "0.6 us" : "8 us";
        findings.Paragraph($"""
            Section 5.4 of the paper: `flame-ball` to {end} (the paper: 8 us), on 64 cells with up to two levels over the whole
            domain. The error is the L1 difference from a run with steps of 2 ns. The rate is the slope of a straight fit over
            steps of {steps[0] * 1e9:0.#} to 10 ns, as in the paper; measured so, an error of exactly fourth order gives
            {Rates.Fit(steps, steps.Select(step => Math.Pow(step / ReferenceStep, 4) - 1)):F2}.
            In brackets is the error at 10 ns. Errors under 1e-16 in a mole fraction count as round-off, and are not judged: the
            spot cools before it ignites, and its radicals stay near 1e-11. Their errors are then a billionth of their own
            size or less. There the switches of the model and the scheme lower the rate, such as the joint of the thermo fits
            at 1000 K and the choice of the upwind side. The paper finds HO2's error too small to give a rate as well.
            """);
        var chart = new Chart("Flame ball", "step (ns)", "L1 error in velocity (m/s)")
        {
            LogAcross = true,
            LogUp = true,
            Legend = Alignment.LowerRight,
        };
        for (var levels = 0; levels < 3; levels++)
        {
            FinishedRun RunWith(double step) =>
                bench.Run("flame-ball", $"refinement.levels={levels}", $"time.dt={step}", $"time.end={end}");
            var mesh = levels == 0 ? "1 level" : $"{levels + 1} levels";
            foreach (var (field, rates) in Published)
            {
                var errors = steps.Select(step =>
                    (Step: step, Norms: RunWith(step).DifferenceFrom(RunWith(ReferenceStep), field))).ToList();
                if (field == "x_velocity")
                    chart.Add(mesh, steps.Select(step => 1e9 * step), errors.Select(error => error.Norms.L1),
                        Stroke.LineAndPoints);
                var floor = Math.Max(RoundOff * errors[0].Norms.Scale, field.StartsWith('X') ? LeastFraction : 0);
                var clear = errors.FindAll(error => error.Norms.L1 > floor);
                var fitted = clear.Count < 3 ? errors : clear;
                var rate = Rates.Fit(fitted.Select(error => error.Step), fitted.Select(error => error.Norms.L1));
                var (quantity, ours) = ($"Rate of {field}, {mesh}", $"{rate:F2} ({errors[^1].Norms.L1:0.0e0})");
                if (clear.Count < 3)
                    findings.Show(quantity, $"{ours}, round-off", $"{rates[levels]}");
                else
                    findings.Check(quantity, ours, $"{rates[levels]}", "3.8 or more", rate >= Rates.FourthOrder);
            }
        }
        findings.Figure("errors", "The error in velocity against the step", chart);
    }
}
