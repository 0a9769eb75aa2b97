using System.Runtime.CompilerServices;

namespace Firebox.Flow;

/// <summary>
/// Three sizes of a conserved state that are positive just when its density, temperature and pressure are, and that need no
/// solve for temperature. The first two are linear in the state and the last is concave, so scaling toward a good state
/// keeps them positive (Zhang and Shu 2010).
/// </summary>
/// <param name="Density">The sum of the partial densities.</param>
/// <param name="GasConstant">Σ ρ_s R_s, which is p / T.</param>
/// <param name="Heat">The sensible internal energy in a unit volume.</param>
internal readonly unsafe record struct StateMeasures(Lanes Density, Lanes GasConstant, Lanes Heat)
{
    /// <summary>Keeps a quotient finite where a sweep passes through a state that no gas can have.</summary>
    public const double Tiny = 1e-100;

    /// <summary>False for NaN too.</summary>
    public Lanes Admissible =>
        Greater(Density, 0) & Greater(GasConstant, 0) & Greater(Heat, 0) & Less(Heat + GasConstant, double.MaxValue);

    /// <summary>Of the state whose components lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateMeasures Of(Gas gas, double* state, nint stride)
    {
        var gasConstants = gas.Thermodynamics.GasConstants.Pointer;
        var formation = gas.Thermodynamics.FormationEnergies.Pointer;
        Lanes density = default, gasConstant = default, chemical = default, momentum = default;
        var species = state + gas.FirstSpecies * stride;
        for (nint s = 0, count = gas.SpeciesCount; s < count; s++, species += stride)
        {
            var partial = Load(species);
            density += partial;
            gasConstant = Fma(gasConstants[s], partial, gasConstant);
            chemical = Fma(formation[s], partial, chemical);
        }
        for (var axis = 0; axis < gas.Dimensions; axis++)
        {
            var component = Load(state + (Gas.Momentum + axis) * stride);
            momentum = Fma(component, component, momentum);
        }
        return new(density, gasConstant, Load(state + gas.Energy * stride) - chemical - 0.5 * momentum / Max(density, Tiny));
    }

    public static StateMeasures Of(Gas gas, Lanes* state) => Of(gas, (double*)state, Lanes.Count);

    /// <summary>1 while a change is within its allowance (a ratio up to 1), falling to 0 at twice that, and 0 for NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Trust(Lanes ratio) => Min(2 - ratio, 1) & Less(ratio, 2);

    /// <summary>
    /// The natural size of a conserved component: density, heat, or the momentum of a flow near the speed of sound.
    /// </summary>
    public Lanes ScaleOf(Gas gas, int component) =>
        component == gas.Energy ? Heat : component >= Gas.Momentum && component < gas.Energy ? Sqrt(Density * Heat) : Density;

    /// <summary>The largest fraction of the way to another state at which each measure keeps a share of its value here.</summary>
    public Lanes FractionToward(in StateMeasures other, double share) => Min(
        Min(Fraction(Density, other.Density, share), Fraction(GasConstant, other.GasConstant, share)),
        Fraction(Heat, other.Heat, share)) & Admissible;

    private static Lanes Fraction(Lanes here, Lanes there, double share) =>
        Select(Greater(there, share * here), Lanes.One, ((1 - share) * here / (here - there)) & Less(there, here));
}
