using Firebox.Text;

namespace Firebox.Chemistry.Reading.Chemkin;

/// <summary>A name with optional values between slashes: <c>DUP</c>, <c>H2O/12/</c> or <c>LOW / 1e15 0 0 /</c>.</summary>
internal sealed record SlashedItem(string Name, string[]? Values, SourceLocation Location)
{
    public static List<SlashedItem> Split(ChemkinLine line, FaultLog log)
    {
        List<SlashedItem> items = [];
        for (var rest = line.Text.AsSpan().Trim(); !rest.IsEmpty; rest = rest.TrimStart(" ,"))
        {
            var name = rest[..(rest.IndexOfAny(' ', '/') is >= 0 and var end ? end : rest.Length)].ToString();
            if (name.Length == 0)
                throw new InputException(line.Location, $"a '/' has no name before it in '{line.Text.Trim()}'.");
            rest = rest[name.Length..].TrimStart();
            string[]? values = null;
            if (rest.StartsWith('/'))
            {
                rest = rest[1..];
                var close = ClosingSlash(name, rest);
                if (close < 0)
                {
                    log.Warn(
                        line.Location, $"the values of '{name}' lack their closing '/', so they run to the end of the line.");
                }
                values = Fields((close < 0 ? rest : rest[..close]).ToString());
                rest = close < 0 ? [] : rest[(close + 1)..];
            }
            items.Add(new SlashedItem(name, values, line.Location));
        }
        return items;
    }

    /// <summary>Words, each of which may end in a comma.</summary>
    public static string[] Fields(string text) => $"{text} ".Replace(", ", " ").Words();

    /// <summary>The values, which must be one of the given counts in number; with no counts, any number.</summary>
    public double[] Numbers(params int[] counts)
    {
        if (Values is null || (counts.Length > 0 && !counts.Contains(Values.Length)))
        {
            var needed = counts is [1] ? "1 number" : $"{string.Join(" or ", counts)} numbers".TrimStart();
            throw new InputException(Location, $"'{Name}' needs {needed} between slashes, but has {Values?.Length ?? 0}.");
        }
        return Array.ConvertAll(Values, value => NumberText.Parse(value, Location, $"a value of '{Name}'"));
    }

    /// <summary>The units in <c>UNITS /KCAL/MOLE/</c> hold a slash of their own.</summary>
    private static int ClosingSlash(string name, ReadOnlySpan<char> text)
    {
        var close = text.IndexOf('/');
        var continues = close >= 0 && name.StartsWith("UNIT", StringComparison.OrdinalIgnoreCase)
            && text[close..].StartsWith("/MOL", StringComparison.OrdinalIgnoreCase);
        return continues && text[(close + 1)..].IndexOf('/') is >= 0 and var next ? close + 1 + next : close;
    }
}
