using System.Text.RegularExpressions;

namespace Firebox.Cases.Profiles;

internal enum ColumnRole
{
    /// <summary>A bare species, or something of no use here.</summary>
    Other,
    Position,
    Temperature,
    Speed,
    Density,
    Pressure,
    MassFraction,
    MoleFraction,
}

/// <summary>What a column's heading says. The name of a fraction is its species.</summary>
internal sealed partial record ProfileColumn(int Index, string Heading, ColumnRole Role, string Name, string? Unit)
{
    public static ProfileColumn Parse(string heading, int index)
    {
        if (Fraction().Match(heading) is { Success: true } fraction)
        {
            var role = heading[0] is 'Y' or 'y' ? ColumnRole.MassFraction : ColumnRole.MoleFraction;
            return new ProfileColumn(index, heading, role, fraction.Groups["species"].Value, null);
        }

        var parts = WithUnit().Match(heading);
        var name = parts.Success ? parts.Groups["name"].Value : heading;
        return RoleOf(name) is not ColumnRole.Other and var known
            ? new ProfileColumn(index, heading, known, name, parts.Success ? parts.Groups["unit"].Value : null)
            : new ProfileColumn(index, heading, ColumnRole.Other, heading, null);
    }

    private static ColumnRole RoleOf(string name) => name.ToLowerInvariant() switch
    {
        "grid" or "x" or "z" or "position" or "distance" => ColumnRole.Position,
        "t" or "temp" or "temperature" => ColumnRole.Temperature,
        "u" or "velocity" => ColumnRole.Speed,
        "d" or "rho" or "density" => ColumnRole.Density,
        "p" or "pressure" => ColumnRole.Pressure,
        _ => ColumnRole.Other,
    };

    // Y_H2 or Y(H2), but x(cm) is a position.
    [GeneratedRegex(@"^[XYxy](?:_(?<species>.+)|\((?![cmuµ]?m\))(?<species>.+)\))$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^(?<name>[A-Za-z]+)\s*[(\[](?<unit>.+)[)\]]$")]
    private static partial Regex WithUnit();
}
