namespace Firebox.Chemistry;

/// <summary>How readily a species reacts. A guess suffices: no rate at positive concentrations depends on it.</summary>
internal readonly record struct Reactivity(bool IsRadical, bool IsCompound, double EnergyPerAtom)
{
    // Atoms such as O and C, and carbenes such as CH2, lie above this formation energy an atom (J/kmol); acetylene lies below.
    private const double RadicalEnergy = 1e8;

    private static readonly HashSet<string> OddElements = new(StringComparer.OrdinalIgnoreCase)
    {
        "H", "D", "Li", "B", "N", "F", "Na", "Al", "P", "Cl", "K", "Br", "I",
    };

    /// <summary>Least for the gases that are likeliest to abound in the cold, such as O2 and N2.</summary>
    public (bool, bool, double) Rank => (IsRadical, IsCompound && !IsRadical, EnergyPerAtom);

    /// <summary>The formation energy is in J/kg.</summary>
    public static Reactivity Of(Species species, double formationEnergy)
    {
        var energy = formationEnergy * species.MolarMass / Math.Max(species.Composition.Values.Sum(), 1);
        var oddAtoms = species.Composition.Where(pair => OddElements.Contains(pair.Key)).Sum(pair => pair.Value);
        return new Reactivity(oddAtoms % 2 == 1 || energy > RadicalEnergy, species.Composition.Count > 1, energy);
    }
}
