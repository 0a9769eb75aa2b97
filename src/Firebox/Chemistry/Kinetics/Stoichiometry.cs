namespace Firebox.Chemistry;

/// <summary>How readily a species reacts. A guess suffices: no rate at positive concentrations depends on it.</summary>
internal readonly record struct Reactivity(bool IsRadical, bool IsCompound, double EnergyPerAtom)
{
    /// <summary>Least for the gases that are likeliest to abound in the cold, such as O2 and N2.</summary>
    public (bool, bool, double) Rank => (IsRadical, IsCompound && !IsRadical, EnergyPerAtom);
}

/// <summary>Facts about species and reactions that the kernels' tables are built from.</summary>
internal static class Stoichiometry
{
    // Atoms such as O and C, and carbenes such as CH2, lie above this formation energy an atom (J/kmol); acetylene lies below.
    private const double RadicalEnergy = 1e8;

    private static readonly HashSet<string> OddElements = new(StringComparer.OrdinalIgnoreCase)
    {
        "H", "D", "Li", "B", "N", "F", "Na", "Al", "P", "Cl", "K", "Br", "I",
    };

    /// <summary>The species that a reaction changes, with products counted positive.</summary>
    public static (int Species, double Coefficient)[] NetChange(Reaction reaction)
    {
        var net = new Dictionary<int, double>();
        foreach (var reactant in reaction.Reactants)
            net[reactant.Species] = net.GetValueOrDefault(reactant.Species) - reactant.Coefficient;
        foreach (var product in reaction.Products)
            net[product.Species] = net.GetValueOrDefault(product.Species) + product.Coefficient;
        return [.. net.Where(pair => pair.Value != 0).Select(pair => (pair.Key, pair.Value))];
    }

    public static Reactivity[] Reactivities(Mechanism mechanism, Thermodynamics thermodynamics) =>
    [
        .. mechanism.Species.Select((species, s) =>
        {
            var energy = thermodynamics.FormationEnergies[s] * species.MolarMass / Math.Max(species.Composition.Values.Sum(), 1);
            var oddAtoms = species.Composition.Where(pair => OddElements.Contains(pair.Key)).Sum(pair => pair.Value);
            return new Reactivity(oddAtoms % 2 == 1 || energy > RadicalEnergy, species.Composition.Count > 1, energy);
        }),
    ];
}
