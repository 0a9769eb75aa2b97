using Firebox.Text;
using static Firebox.Chemistry.PhysicalConstants;

namespace Firebox.Chemistry.Transport;

/// <summary>
/// Properties of pure gases and pairs by Chapman and Enskog's theory, as CHEMKIN and Cantera define them.
/// Each is divided by its power of T for hard spheres, and so varies slowly.
/// </summary>
internal sealed class KineticTheory
{
    private const double SquareAngstrom = 1e-20;

    // One debye squared over 4π ε0 k, in K Å³.
    private const double DipoleEnergy = 1e-19 / Boltzmann;

    private readonly Species[] species;
    private readonly MolecularData[] molecules;
    private readonly CollisionIntegral[] viscosityIntegrals;
    private readonly CollisionIntegral[] diffusionIntegrals;

    public KineticTheory(Mechanism mechanism)
    {
        ThrowIfUnusable(mechanism);
        species = [.. mechanism.Species];
        molecules = Array.ConvertAll(species, one => one.Molecule!);
        viscosityIntegrals = Array.ConvertAll(molecules, one => CollisionIntegral.Viscosity(ReducedDipole(one, one)));
        diffusionIntegrals = Array.ConvertAll(molecules, one => CollisionIntegral.Diffusion(ReducedDipole(one, one)));
    }

    public int SpeciesCount => species.Length;

    public double MolarMass(int s) => species[s].MolarMass;

    /// <summary>η / √T.</summary>
    public double Viscosity(int s, double temperature)
    {
        var area = Math.PI * molecules[s].Diameter * molecules[s].Diameter * SquareAngstrom;
        var integral = viscosityIntegrals[s].At(temperature / molecules[s].WellDepth);
        return 5.0 / 16 * Math.Sqrt(Math.PI * MolarMass(s) / Avogadro * Boltzmann) / (area * integral);
    }

    /// <summary>λ / √T, from the translational, rotational and vibrational shares in Warnatz's form.</summary>
    public double Conductivity(int s, double temperature)
    {
        var reduced = temperature / molecules[s].WellDepth;
        var inverseSchmidt = 1.2 * viscosityIntegrals[s].At(reduced) / diffusionIntegrals[s].At(reduced);
        var rotational = RotationalHeatCapacity(s);
        var exchange = (2.5 - inverseSchmidt)
            / (Math.PI / 2 * RotationalRelaxation(s, temperature) + 5.0 / 3 * rotational + inverseSchmidt);
        var translation = 2.5 * (1.5 - exchange * rotational);
        var rotationAndVibration = inverseSchmidt * (InternalHeatCapacity(s, temperature) + exchange * rotational);
        return Viscosity(s, temperature) * GasConstant / MolarMass(s) * (translation + rotationAndVibration);
    }

    /// <summary>ξ / √T, with ξ = (π/4) η (c_int / c_v)² Z_rot / c_rot. An atom has none.</summary>
    public double BulkViscosity(int s, double temperature)
    {
        if (molecules[s].Shape == MoleculeShape.Atom)
            return 0;
        var inner = InternalHeatCapacity(s, temperature);
        var share = inner / (inner + 1.5);
        return Math.PI / 4 * Viscosity(s, temperature) * share * share * RotationalRelaxation(s, temperature)
            / RotationalHeatCapacity(s);
    }

    /// <summary>The resistance of a pair to diffusion, √T / (c D_ij) with c the molar concentration, by temperature.</summary>
    public Func<double, double> Resistance(int i, int j)
    {
        MolecularData first = molecules[i], second = molecules[j];
        var induction = Induction(first, second) * Induction(second, first);
        var wellDepth = Math.Sqrt(first.WellDepth * second.WellDepth) * induction * induction;
        var diameter = (first.Diameter + second.Diameter) / 2;
        var area = Math.PI * diameter * diameter * SquareAngstrom / Math.Cbrt(induction);
        var reducedMass = MolarMass(i) * MolarMass(j) / (MolarMass(i) + MolarMass(j));
        var hardSpheres = 16.0 / 3 * Avogadro * area * Math.Sqrt(reducedMass / (2 * Math.PI * GasConstant));
        var integral = CollisionIntegral.Diffusion(ReducedDipole(first, second));
        return temperature => hardSpheres * integral.At(temperature / wellDepth);
    }

    private static void ThrowIfUnusable(Mechanism mechanism)
    {
        var faults = new List<string>();
        Refuse(one => one.Molecule is null, "no transport data",
            "Add the data (gas.transport-data names a CHEMKIN transport file), or choose constant transport or none.");
        Refuse(one => one.Molecule is { } data && !IsPhysical(data), "impossible transport data",
            "The well depth and diameter must be positive, and the other values not negative.");
        if (faults.Count > 0)
            throw new InputException(faults);

        void Refuse(Func<Species, bool> isFaulty, string cause, string remedy)
        {
            var names = string.Join(", ", mechanism.Species.Where(isFaulty).Select(one => $"'{one.Name}'"));
            if (names.Length > 0)
                faults.Add($"{mechanism.Name}: {cause} for species {names}. {remedy}");
        }
    }

    private static bool IsPhysical(MolecularData data) =>
        data is { WellDepth: > 0, Diameter: > 0, Dipole: >= 0, Polarizability: >= 0, RotationalRelaxation: >= 0 }
        && double.IsFinite(data.WellDepth + data.Diameter + data.Dipole + data.Polarizability + data.RotationalRelaxation);

    private static double ReducedDipole(MolecularData first, MolecularData second) =>
        DipoleEnergy / 2 * first.Dipole * second.Dipole
        / (Math.Sqrt(first.WellDepth * second.WellDepth) * Cube((first.Diameter + second.Diameter) / 2));

    /// <summary>The correction for the dipole that a polar molecule induces in a nonpolar one.</summary>
    private static double Induction(MolecularData polar, MolecularData other) => other.Dipole > 0
        ? 1
        : 1 + other.Polarizability / Cube(other.Diameter) * ReducedDipole(polar, polar) / 2
            * Math.Sqrt(polar.WellDepth / other.WellDepth);

    private static double Cube(double x) => x * x * x;

    private static double Parker(double x) =>
        1 + Math.PI * Math.Sqrt(Math.PI * x) * (0.5 + x) + (Math.PI * Math.PI / 4 + 2) * x;

    private double RotationalRelaxation(int s, double temperature) =>
        molecules[s].RotationalRelaxation * Parker(molecules[s].WellDepth / 298) / Parker(molecules[s].WellDepth / temperature);

    private double RotationalHeatCapacity(int s) => molecules[s].Shape switch
    {
        MoleculeShape.Atom => 0,
        MoleculeShape.Linear => 1,
        _ => 1.5,
    };

    /// <summary>c_v / R − 3/2. NASA polynomials soon diverge outside their range, so it is held constant there.</summary>
    private double InternalHeatCapacity(int s, double temperature)
    {
        // Fits that start at 300 K are in common use down to this.
        const double ColdestExtrapolation = 200;
        var bounds = species[s].Thermo.Temperatures;
        var t = Math.Min(Math.Max(temperature, Math.Min(bounds[0], ColdestExtrapolation)), bounds[^1]);
        return Math.Max(ThermoFit.HeatCapacity(species[s].Thermo.RangeAt(t), t) - 2.5, 0);
    }
}
