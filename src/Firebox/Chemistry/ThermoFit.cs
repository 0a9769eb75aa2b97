namespace Firebox.Chemistry;

/// <summary>
/// Piecewise NASA-9 polynomials at the standard pressure (McBride, Zehe and Gordon 2002):
/// cp/R = a0/T² + a1/T + a2 + a3 T + a4 T² + a5 T³ + a6 T⁴, with a7 the constant of h/R and a8 that of s/R.
/// A NASA-7 fit has a0 = a1 = 0. Range i spans <c>Temperatures[i]</c> to <c>Temperatures[i + 1]</c>.
/// </summary>
internal sealed record ThermoFit(double[] Temperatures, double[][] Coefficients)
{
    /// <summary>cp / R.</summary>
    public static double HeatCapacity(double[] a, double t) =>
        (a[0] / t + a[1]) / t + a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * a[6])));

    /// <summary>h / R, in K.</summary>
    public static double Enthalpy(double[] a, double t) =>
        -a[0] / t + a[1] * Math.Log(t) + a[7] + t * (a[2] + t * (a[3] / 2 + t * (a[4] / 3 + t * (a[5] / 4 + t * a[6] / 5))));

    /// <summary>s / R.</summary>
    public static double Entropy(double[] a, double t) =>
        -(a[0] / (2 * t) + a[1]) / t + a[2] * Math.Log(t) + a[8] + t * (a[3] + t * (a[4] / 2 + t * (a[5] / 3 + t * a[6] / 4)));

    /// <summary>The coefficients of the nearest range. A breakpoint belongs to the range below it.</summary>
    public double[] RangeAt(double temperature)
    {
        var range = 0;
        while (range < Coefficients.Length - 1 && temperature > Temperatures[range + 1])
            range++;
        return Coefficients[range];
    }
}
