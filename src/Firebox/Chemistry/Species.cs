namespace Firebox.Chemistry;

/// <summary>An ideal gas. The molar mass is in kg/kmol, and the composition counts atoms by element symbol.</summary>
internal sealed record Species(
    string Name, double MolarMass, IReadOnlyDictionary<string, double> Composition, ThermoFit Thermo, MolecularData? Molecule);

/// <summary>
/// Piecewise NASA-9 polynomials at the standard pressure (McBride, Zehe and Gordon 2002):
/// cp/R = a0/T² + a1/T + a2 + a3 T + a4 T² + a5 T³ + a6 T⁴, with a7 the constant of h/R and a8 that of s/R.
/// A NASA-7 fit has a0 = a1 = 0. Range i spans <c>Temperatures[i]</c> to <c>Temperatures[i + 1]</c>.
/// </summary>
internal sealed record ThermoFit(double[] Temperatures, double[][] Coefficients);

internal enum MoleculeShape
{
    Atom,
    Linear,
    Nonlinear,
}

/// <summary>Stockmayer parameters in the units of a CHEMKIN transport file: K, Å, debye, Å³, and Z_rot at 298 K.</summary>
internal sealed record MolecularData(
    MoleculeShape Shape, double WellDepth, double Diameter, double Dipole, double Polarizability, double RotationalRelaxation);
