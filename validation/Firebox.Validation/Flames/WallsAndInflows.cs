namespace Firebox.Validation.Flames;

/// <summary>The order of accuracy up to walls and inflows, and inflow turbulence as a run sees it.</summary>
internal sealed class WallsAndInflows : IValidation
{
    public string Name => "walls-and-inflows";

    public string Title => "Walls and inflows";

    public int Order => 150;

    public void Run(Bench bench, Findings findings)
    {
        var isQuick = bench.Size == Size.Quick;
        findings.Paragraph("""
            The largest error in any cell, against exact solutions: Couette flow at Mach 1.7 with viscous heating, and a vortex
            and a diffusing wave of dye that enter obliquely. Turbulence is measured in the first cells, 8 to its length.
            """);
        int[] gaps = isQuick ? [8, 16] : [16, 32, 64, 128];
        foreach (var wall in (string[])["isothermal", "adiabatic"])
        {
            var errors = gaps.Select(cells => OrderTrials.Couette(wall == "adiabatic", cells)).ToList();
            Rate($"Couette flow, {wall}: temperature", gaps, [.. errors.Select(error => error.Temperature)], 2);

            // The error in velocity reaches its rate only on the finer grids.
            if (!isQuick)
                Rate($"Couette flow, {wall}: velocity", gaps, [.. errors.Select(error => error.Velocity)], 2);
        }
        int[] widths = isQuick ? [32, 64, 128] : [48, 96, 192], waves = isQuick ? [20, 40] : [24, 48, 96];
        Rate("Entering vortex: density", widths, [.. widths.Select(OrderTrials.EnteringVortex)], 3);
        Rate("Entering dye", waves, [.. waves.Select(OrderTrials.EnteringDye)], 3);
        foreach (var dimensions in isQuick ? [2] : (int[])[2, 3])
        {
            var (normal, tangential, length) = TurbulenceTrial.Run(dimensions, 8, dimensions == 2 ? 150 : 30);
            findings.Check($"Turbulence, {dimensions}D: normal rms over the asked", $"{normal:F3}", "1", "within 5%",
                Math.Abs(normal - 1) < 0.05);
            findings.Show($"Turbulence, {dimensions}D: tangential rms over the asked", $"{tangential:F3}", "1");
            findings.Check($"Turbulence, {dimensions}D: length over the asked", $"{length:F3}", "1", "within 15%",
                Math.Abs(length - 1) < 0.15);
        }

        void Rate(string quantity, int[] cells, double[] errors, int finest)
        {
            var rate = Rates.Fit(cells.TakeLast(finest).Select(count => 1.0 / count), errors.TakeLast(finest));
            findings.Check($"{quantity}, {string.Join(", ", cells)} cells",
                $"{string.Join(", ", errors.Select(error => $"{error:0.0e0}"))}; rate {rate:F2}", "rate 4", "3.8 or more",
                    rate >= Rates.FourthOrder);
        }
    }
}
