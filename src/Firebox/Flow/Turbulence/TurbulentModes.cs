using MathNet.Numerics.Distributions;

namespace Firebox.Flow.Turbulence;

/// <summary>A wave whose velocity is along the unit vector <c>Direction</c>. Its phase is in turns.</summary>
internal sealed record TurbulentMode(double[] Wavevector, double[] Direction, double Phase, double Variance)
{
    public double Amplitude(int axis) => Math.Sqrt(2 * Variance) * Direction[axis];
}

/// <summary>
/// Random waves whose longitudinal correlation is f(r) = exp(−π r²/4), with r in integral lengths.
/// In 3D that is the spectrum E(k) ∝ k⁴ exp(−k²/π); in 2D the power of k is 3.
/// </summary>
internal static class TurbulentModes
{
    // The correlations are fitted at these separations, which are close enough to pin the curves between them.
    private const double LagSpacing = 0.6;
    private const int LongitudinalLags = 10;
    private const int TransverseLags = 4;
    private const int Sweeps = 100;

    /// <summary>The periods are in integral lengths.</summary>
    public static TurbulentMode[] Draw(int seed, double[] periods)
    {
        var count = periods.Length == 2 ? 160 : 256;
        var random = new Random(seed);
        var shift = (random.NextDouble(), random.NextDouble());
        var modes = Enumerable.Range(0, count).Select(index => DrawMode(index, count, periods, shift, random)).ToArray();
        var variances = FitVariances(modes, periods);
        return [.. modes.Select((mode, index) => mode with { Variance = variances[index] })];
    }

    private static TurbulentMode DrawMode(
        int index, int count, double[] periods, (double Azimuth, double Height) shift, Random random)
    {
        // Each mode takes an equal share of the spectrum, and irrational steps spread the directions evenly.
        var dimensions = periods.Length;
        var size =
            Math.Sqrt(Math.PI / 2 * ChiSquared.InvCDF(dimensions + 2, (index + 0.25 + 0.5 * random.NextDouble()) / count));
        var azimuth = 2 * Math.PI * (shift.Azimuth + index * (Math.Sqrt(5) - 1) / 2);
        var height = dimensions == 2 ? 0 : 2 * ((shift.Height + index * Math.Sqrt(2)) % 1) - 1;
        var radius = size * Math.Sqrt(1 - height * height);
        double[] k = [radius * Math.Cos(azimuth), radius * Math.Sin(azimuth), size * height];
        for (var axis = 0; axis < dimensions; axis++)
        {
            if (double.IsFinite(periods[axis]))
                k[axis] = Math.Round(k[axis] * periods[axis] / (2 * Math.PI)) * 2 * Math.PI / periods[axis];
        }

        double[] any = dimensions == 2
            ? [0, 0, 1]
            : [Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)];
        double[] across = [k[1] * any[2] - k[2] * any[1], k[2] * any[0] - k[0] * any[2], k[0] * any[1] - k[1] * any[0]];
        var norm = Math.Max(Math.Sqrt(across.Sum(component => component * component)), double.Epsilon);
        return new TurbulentMode(
            k, [.. across.Select(component => component / norm)], random.NextDouble(), (double)dimensions / count);
    }

    /// <summary>
    /// A few hundred random modes miss the model's correlations by several percent. Those are linear in the modes' variances,
    /// so each in turn is met by scaling the variances, which keeps them positive. The one-point moments have the last word.
    /// </summary>
    private static double[] FitVariances(TurbulentMode[] modes, double[] periods)
    {
        var moments = new List<(double[] Terms, double Target)>();
        var correlations = new List<(double[] Terms, double Target)>();
        for (var component = 0; component < periods.Length; component++)
        {
            for (var axis = 0; axis < periods.Length; axis++)
            {
                double[] products = [.. modes.Select(mode => mode.Direction[component] * mode.Direction[axis])];
                if (axis <= component)
                    moments.Add((products, axis == component ? 1 : 0));
                var lags = Math.Min(axis == component ? LongitudinalLags : TransverseLags, periods[axis] / 2 / LagSpacing - 1);
                for (var lag = 1; lag <= lags; lag++)
                    correlations.Add(Correlation(modes, component, axis, lag * LagSpacing, periods.Length));
            }
        }

        var variances = modes.Select(mode => mode.Variance).ToArray();
        for (var sweep = 0; sweep < 2 * Sweeps; sweep++)
        {
            foreach (var (terms, target) in sweep < Sweeps ? correlations.Concat(moments) : moments)
                ScaleToward(variances, terms, target);
        }

        return variances;
    }

    private static (double[] Terms, double Target) Correlation(
        TurbulentMode[] modes, int component, int axis, double lag, int dimensions)
    {
        // Continuity gives the transverse correlation as f + r f′ / (D − 1).
        var exponent = -Math.PI * lag * lag / 4;
        var target = Math.Exp(exponent) * (axis == component ? 1 : 1 + 2 * exponent / (dimensions - 1));
        var terms = modes.Select(mode => Math.Pow(mode.Direction[component], 2) * Math.Cos(mode.Wavevector[axis] * lag));
        return ([.. terms], target);
    }

    private static void ScaleToward(double[] variances, double[] terms, double target)
    {
        var (value, slope) = (0.0, double.Epsilon);
        for (var mode = 0; mode < terms.Length; mode++)
            (value, slope) = (value + variances[mode] * terms[mode], slope + variances[mode] * terms[mode] * terms[mode]);
        var step = Math.Clamp((target - value) / slope, -0.5, 0.5);
        for (var mode = 0; mode < terms.Length; mode++)
            variances[mode] *= 1 + step * terms[mode];
    }
}
