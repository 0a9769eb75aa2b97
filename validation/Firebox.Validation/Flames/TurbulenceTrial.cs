using static System.FormattableString;

namespace Firebox.Validation.Flames;

/// <summary>Blows turbulence of unit length into a box, and measures it at probes in the first cells.</summary>
internal static class TurbulenceTrial
{
    private const double Speed = 0.4, Rms = 0.02, Width = 6;
    private const int ProbesAcross = 6;

    /// <summary>
    /// The rms of the components across and along the inflow, and the longitudinal integral length by Taylor's hypothesis,
    /// each over the asked one, while the given number of lengths flow in.
    /// </summary>
    public static (double Normal, double Tangential, double Length) Run(int dimensions, int cellsInLength, double lengths)
    {
        string List(object normal, object other) =>
            string.Join(", ", Enumerable.Repeat(other, dimensions - 1).Prepend(normal).Select(part => Invariant($"{part}")));
        var places = Enumerable.Range(0, dimensions == 2 ? ProbesAcross : ProbesAcross * ProbesAcross)
            .Select(probe => Invariant($"{0.5 / cellsInLength}, {probe % ProbesAcross + 0.5}")
                + (dimensions == 2 ? "" : Invariant($", {probe / ProbesAcross + 0.5}")))
            .ToList();
        var probes = places.SelectMany((place, probe) =>
            new[] { $"u{probe}: 'at(x_velocity, {place})'", $"v{probe}: 'at(y_velocity, {place})'" });
        using var trial = new Trial(Invariant($$$"""
            gas: {{{{Trial.UnitGas}}}}
            domain: {lower: [{{{List(0, 0)}}}], upper: [{{{List(1, Width)}}}],
              cells: [{{{List(cellsInLength, Width * cellsInLength)}}}]}
            boundaries:
              x-lower: {type: inflow, temperature: 1, velocity: [{{{List(Speed, 0)}}}], turbulence: {rms: {{{Rms}}},
                length: 1, seed: 1}}
              x-upper: {type: outflow, pressure: 1}
              y: periodic
              {{{(dimensions == 3 ? "z: periodic" : "")}}}
            initial: {pressure: 1, temperature: 1, velocity: [{{{List(Speed, 0)}}}]}
            time: {end: {{{lengths / Speed}}}}
            output:
              monitors: {{{{string.Join(", ", probes)}}}}
            """));
        const double Spacing = 0.1;
        List<double[]> normal = [], tangential = [];
        for (var distance = 1.0; distance < lengths; distance += Spacing)
        {
            trial.Run(distance / Speed);
            normal.Add([.. places.Select((_, probe) => (trial[$"u{probe}"] - Speed) / Rms)]);
            tangential.Add([.. places.Select((_, probe) => trial[$"v{probe}"] / Rms)]);
        }
        var variance = Covariance(normal, 0);
        var lags = Enumerable.Range(1, (int)(5 / Spacing)).Select(lag => Covariance(normal, lag) / variance)
            .TakeWhile(share => share > 0);
        return (Math.Sqrt(variance), Math.Sqrt(Covariance(tangential, 0)), Spacing * (0.5 + lags.Sum()));
    }

    private static double Covariance(List<double[]> samples, int lag) =>
        samples.Zip(samples.Skip(lag), (now, later) => now.Zip(later, (first, second) => first * second).Average()).Average();
}
