namespace Firebox.Cases;

/// <summary>What people write from habit for a key or a field: T for temperature, and OH or Y_OH for Y(OH).</summary>
internal static class Shorthand
{
    private static readonly Dictionary<string, string[]> Symbols = new(StringComparer.OrdinalIgnoreCase)
    {
        ["T"] = ["temperature"],
        ["temp"] = ["temperature"],
        ["p"] = ["pressure"],
        ["rho"] = ["density"],
        ["u"] = ["velocity", "x_velocity"],
        ["v"] = ["velocity", "y_velocity"],
        ["w"] = ["z_velocity"],
    };

    /// <summary>The known name that this stands for, or null. It serves only for hints, and is never accepted.</summary>
    public static string? Meant(string written, IEnumerable<string> known)
    {
        var ofSpecies = written is [var basis, '_', .. var species] ? $"{basis}({species})" : $"Y({written})";
        string[] candidates = [.. Symbols.GetValueOrDefault(written, []), ofSpecies];
        return known.FirstOrDefault(name => candidates.Contains(name, StringComparer.OrdinalIgnoreCase));
    }
}
