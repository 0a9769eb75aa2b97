namespace Firebox.Validation.Flames;

/// <summary>Constant-volume ignition through the whole solver, against Cantera.</summary>
internal sealed class Ignition : IValidation
{
    public string Name => "ignition";

    public string Title => "Ignition of stiff fuels";

    public int Order => 65;

    public void Run(Bench bench, Findings findings)
    {
        findings.Paragraph("""
            Uniform mixtures against Cantera 3.0.1: the time to rise 400 K, and the temperature at twice that
            time. The cells are so
            large that sound would allow a step of several delays.
            """);
        foreach (var mixture in IgnitionTrial.All)
        {
            var file = mixture.Mechanism == "li-dryer" ? "hydrogen" : $"{mixture.Mechanism}.yaml";
            var name = $"{mixture.Mechanism}, {mixture.Temperature} K, {mixture.Pressure / 101325:0} atm";
            var expected = $"{mixture.Delay * 1e6:G5} us, {mixture.TemperatureAtTwiceDelay:F2} K";
            foreach (var steps in (int?[])[200, 10, null])
            {
                var run = mixture.Run(file, steps);
                var (late, warm) =
                    (Math.Abs(run.Delay / mixture.Delay - 1), Math.Abs(run.Temperature - mixture.TemperatureAtTwiceDelay));
                findings.Check(
                    $"{name}, {(steps is null ? $"{run.Steps} steps chosen by the solver" : $"{steps} steps a delay")}",
                    $"{run.Delay * 1e6:G5} us, {run.Temperature:F2} K", expected,
                    steps == 10 ? "5 K" : "0.5%, 1 K", steps == 10 ? warm < 5 : late < 0.005 && warm < 1);
            }
        }
    }
}
