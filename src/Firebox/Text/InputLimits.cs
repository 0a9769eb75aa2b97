namespace Firebox.Text;

/// <summary>
/// Bounds on users' input, far above real use, past which a file is refused before it can exhaust time or memory.
/// </summary>
internal static class InputLimits
{
    public const int FileBytes = 64 << 20;
    public const int YamlDepth = 64;

    /// <summary>Values in one YAML file, each alias counting as all that it stands for.</summary>
    public const int YamlNodes = 5_000_000;

    /// <summary>Values that the aliases of one YAML file may add.</summary>
    public const int YamlAliasNodes = 500_000;
    public const int FormulaDepth = 100;
    public const int FormulaLength = 20_000;
    public const int ChemkinLineLength = 100_000;
    public const int Species = 5_000;
    public const int Reactions = 100_000;

    /// <summary>Faults listed in one message; the rest are counted.</summary>
    public const int ListedFaults = 200;
}
