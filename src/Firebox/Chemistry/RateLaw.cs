namespace Firebox.Chemistry;

/// <summary>A forward rate constant, in kmol, m, s, K and Pa.</summary>
internal abstract record RateLaw;

/// <summary>k = Factor · T^Exponent · exp(−ActivationTemperature / T). The factor may be zero or negative.</summary>
internal sealed record Arrhenius(double Factor, double Exponent, double ActivationTemperature) : RateLaw;

/// <summary>
/// k = High · F · Pr / (1 + Pr) with Pr = Low [M] / High, or Low · F / (1 + Pr) when chemically activated.
/// Without a broadening, F = 1 (Lindemann).
/// </summary>
internal sealed record Falloff(Arrhenius Low, Arrhenius High, Broadening? Broadening, bool ChemicallyActivated) : RateLaw;

internal abstract record Broadening;

/// <summary>F_cent = (1 − A) exp(−T / T3) + A exp(−T / T1) + exp(−T2 / T). A temperature of zero drops its term.</summary>
internal sealed record Troe(double A, double T3, double T1, double T2) : Broadening;

/// <summary>F = D (A exp(−B / T) + exp(−T / C))^X T^E, with X = 1 / (1 + log10² Pr).</summary>
internal sealed record Sri(double A, double B, double C, double D, double E) : Broadening;

/// <summary>
/// PLOG: ln k is linear in ln p between the rising pressures, and constant beyond them. Rates at one pressure add.
/// </summary>
internal sealed record PressureTable(double[] Pressures, Arrhenius[][] Rates) : RateLaw;

/// <summary>log10 k as a Chebyshev series in reduced 1/T (first index) and reduced log p (second index).</summary>
internal sealed record Chebyshev(
    double MinTemperature, double MaxTemperature, double MinPressure, double MaxPressure, double[][] Coefficients) : RateLaw;
