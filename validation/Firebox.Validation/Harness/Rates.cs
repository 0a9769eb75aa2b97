using MathNet.Numerics.Statistics;

namespace Firebox.Validation.Harness;

internal static class Rates
{
    /// <summary>The least rate that counts as fourth order.</summary>
    public const double FourthOrder = 3.8;

    /// <summary>The slope of the least-squares line through log error against log size.</summary>
    public static double Fit(IEnumerable<double> sizes, IEnumerable<double> errors) =>
        MathNet.Numerics.Fit.Line([.. sizes.Select(size => Math.Log(size))], [.. errors.Select(error => Math.Log(error))]).B;

    /// <summary>
    /// The best p for errors C (hᵖ − rᵖ), which are measured from a run of size r and not from the exact solution.
    /// <see cref="Fit"/> overstates it.
    /// </summary>
    public static double FitFromReference(double[] sizes, double reference, double[] errors)
    {
        double Scatter(double rate) =>
            sizes.Zip(errors, (size, error) => Math.Log(error / (Math.Pow(size / reference, rate) - 1))).Variance();
        return Enumerable.Range(1, 1000).Select(hundredths => hundredths / 100.0).MinBy(Scatter);
    }
}
