using Firebox.Text;
using static Firebox.Chemistry.PhysicalConstants;

namespace Firebox.Chemistry.Reading.Chemkin;

/// <summary>
/// The units of a REACTIONS section or of one reaction: kelvins for a unit of energy, and m³/kmol for a unit of cm³/amount.
/// </summary>
internal sealed record ChemkinUnits(double Kelvins, double MolarVolume)
{
    private const double JoulesPerMole = 1e3 / GasConstant;
    private const double CubicCentimetresPerMole = 1e-3;

    public static ChemkinUnits Default { get; } = new(JoulesPerCalorie * JoulesPerMole, CubicCentimetresPerMole);

    public ChemkinUnits With(IEnumerable<string> words, SourceLocation location) =>
        words.Aggregate(this, (units, word) => units.With(word, location));

    public double RateConstant(double order) => Math.Pow(MolarVolume, order - 1);

    public Arrhenius Rate(ReadOnlySpan<double> values, double order) =>
        new(values[0] * RateConstant(order), values[1], values[2] * Kelvins);

    private ChemkinUnits With(string word, SourceLocation location)
    {
        var parts = word.ToUpperInvariant().Split('/', 2);
        var perMole = parts is [_] or [_, "" or "MOL" or "MOLE" or "MOLES"];
        bool Is(string name, int shortest) =>
            perMole && parts[0].Length >= shortest && name.StartsWith(parts[0], StringComparison.Ordinal);

        return true switch
        {
            _ when Is("CALORIES", 3) => this with { Kelvins = Default.Kelvins },
            _ when Is("KCALORIES", 4) => this with { Kelvins = 1e3 * Default.Kelvins },
            _ when Is("JOULES", 1) => this with { Kelvins = JoulesPerMole },
            _ when Is("KJOULES", 2) => this with { Kelvins = 1e3 * JoulesPerMole },
            _ when Is("KELVINS", 4) => this with { Kelvins = 1 },
            _ when Is("EVOLTS", 2) => this with { Kelvins = JoulesPerElectronVolt / Boltzmann },
            _ when Is("MOLES", 3) => this with { MolarVolume = CubicCentimetresPerMole },
            _ when Is("MOLECULES", 5) => this with { MolarVolume = 1e-6 * Avogadro },
            _ when parts[0].StartsWith("MAXSP=", StringComparison.Ordinal) => this,
            _ => throw new InputException(location, $"the unit or option '{word}' is not supported. The units are CAL/MOLE, "
                + "KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS, EVOLTS, MOLES and MOLECULES."),
        };
    }
}
