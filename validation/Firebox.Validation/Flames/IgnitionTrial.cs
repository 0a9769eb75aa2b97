using System.Text.Json;
using static System.FormattableString;

namespace Firebox.Validation.Flames;

/// <summary>
/// A mixture that ignites at constant volume, with Cantera's time for it to rise 400 K, and its temperature at twice that.
/// </summary>
internal sealed record IgnitionTrial(
    string Mechanism, double Temperature, double Pressure, Dictionary<string, double> X, double Delay,
        double TemperatureAtTwiceDelay)
{
    private static readonly JsonSerializerOptions Names =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, PropertyNameCaseInsensitive = true };

    public static IReadOnlyList<IgnitionTrial> All { get; } = JsonSerializer.Deserialize<IgnitionTrial[]>(
        typeof(IgnitionTrial).Assembly.GetManifestResourceStream("ignition.json")!, Names)!;

    /// <summary>
    /// Runs it as a uniform case, on cells that sound crosses in ten delays or so. Without a number of steps a
    /// delay, the solver chooses.
    /// </summary>
    public (double Delay, double Temperature, long Steps, long Rejected) Run(string mechanismFile, int? stepsInDelay)
    {
        using var trial = new Trial(Invariant($$"""
            gas: {mechanism: {{JsonSerializer.Serialize(mechanismFile)}}}
            domain: {lower: [0], upper: [{{4e4 * Delay}}], cells: [4]}
            boundaries: {x: periodic}
            initial: {pressure: {{Pressure}}, temperature: {{Temperature}},
              X: {{JsonSerializer.Serialize(X).Replace(":", ": ", StringComparison.Ordinal)}}}
            time: {end: {{2 * Delay}}{{(stepsInDelay is { } steps ? Invariant($", dt: {Delay / steps}") : "")}}}
            """));
        var (delay, target) = (double.NaN, Temperature + 400);
        var (time, temperature) = (0.0, Temperature);
        while (trial.Step())
        {
            if (double.IsNaN(delay) && trial["max_temperature"] > target)
                delay = time + (trial["time"] - time) * (target - temperature) / (trial["max_temperature"] - temperature);
            (time, temperature) = (trial["time"], trial["max_temperature"]);
        }
        return (delay, temperature, trial.Solution.Step, trial.Solution.Counters.RejectedSteps);
    }
}
