using Firebox.Chemistry;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Firebox.Validation.Shocks;

/// <summary>
/// The slowest steady detonation of a mixture: the least speed along its equilibrium Hugoniot curve. It takes only the
/// mechanism's thermodynamic fits, and none of the solver's kernels or reactions.
/// </summary>
internal sealed class ChapmanJouguet
{
    private const double GasConstant = 8314.46261815324;
    private const double StandardPressure = 101325;

    private readonly IReadOnlyList<Species> species;
    private readonly Matrix<double> atoms;
    private readonly Vector<double> fresh;
    private readonly double temperature, pressure;

    public ChapmanJouguet(Mechanism mechanism, IReadOnlyDictionary<string, double> moleFractions, double temperature,
        double pressure)
    {
        (species, this.temperature, this.pressure) = (mechanism.Species, temperature, pressure);
        string[] elements = [.. species.SelectMany(one => one.Composition.Keys).Distinct()];
        atoms = CreateMatrix.Dense(elements.Length, species.Count,
            (e, s) => species[s].Composition.GetValueOrDefault(elements[e]));
        fresh = BySpecies(one => moleFractions.GetValueOrDefault(one.Name) * pressure / (GasConstant * temperature));
    }

    /// <summary>In m/s.</summary>
    public double Speed => SpeedAt(FindMinimum.OfScalarFunctionConstrained(SpeedAt, 1.5, 2.1, 1e-6));

    /// <summary>h / RT and s / R.</summary>
    private static (double Enthalpy, double Entropy) Standard(Species one, double t)
    {
        var a = one.Thermo.Coefficients[one.Thermo.Temperatures[1..^1].Count(edge => t > edge)];
        var (log, powers) = (Math.Log(t), Enumerable.Range(1, 4).Select(n => (N: n, Term: a[2 + n] * Math.Pow(t, n))).ToList());
        return (
            (a[1] * log + a[7] - a[0] / t) / t + a[2] + powers.Sum(power => power.Term / (power.N + 1)),
            a[2] * log + a[8] - (a[1] + a[0] / (2 * t)) / t + powers.Sum(power => power.Term / power.N));
    }

    private Vector<double> BySpecies(Func<Species, double> value) => CreateVector.DenseOfEnumerable(species.Select(value));

    private double Energy(Vector<double> concentrations, double t) =>
        GasConstant * t * concentrations.DotProduct(BySpecies(one => Standard(one, t).Enthalpy - 1));

    /// <summary>The speed of the wave that compresses the gas so many times and leaves it in equilibrium.</summary>
    private double SpeedAt(double compression)
    {
        var squeeze = 1 - 1 / compression;
        double Pressure(double t) => GasConstant * t * Equilibrium(compression, t).Sum();
        double Gain(double t) => Energy(Equilibrium(compression, t), t) / compression - Energy(fresh, temperature);
        double Hugoniot(double t) => (Gain(t) - 0.5 * (pressure + Pressure(t)) * squeeze) / pressure;
        var burnt = Brent.FindRoot(Hugoniot, 2000, 4500, 1e-7);
        return Math.Sqrt((Pressure(burnt) - pressure) / (squeeze * fresh.DotProduct(BySpecies(one => one.MolarMass))));
    }

    /// <summary>
    /// Concentrations follow from a potential for each element, and damped Newton steps find those that keep the atoms.
    /// </summary>
    private Vector<double> Equilibrium(double compression, double t)
    {
        var standard = BySpecies(one => Standard(one, t).Entropy - Standard(one, t).Enthalpy)
            + Math.Log(StandardPressure / (GasConstant * t));
        var potentials = CreateVector.Dense(atoms.RowCount, -10.0);
        for (var iteration = 0; iteration < 500; iteration++)
        {
            var concentrations = (standard + potentials * atoms).PointwiseExp();
            var change = (atoms * CreateMatrix.DenseOfDiagonalVector(concentrations) * atoms.Transpose())
                .Solve(atoms * (compression * fresh - concentrations));
            if (change.InfinityNorm() < 1e-11)
                return concentrations;
            potentials += change / Math.Max(1, change.InfinityNorm());
        }
        throw new NonConvergenceException($"No equilibrium was found at {t} K.");
    }
}
