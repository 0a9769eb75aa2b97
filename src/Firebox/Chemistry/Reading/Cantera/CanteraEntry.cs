using Firebox.Text;

namespace Firebox.Chemistry.Reading.Cantera;

/// <summary>A mapping in a Cantera file, with the units in force in it and the words by which messages call it.</summary>
internal sealed class CanteraEntry
{
    private readonly string title;

    public CanteraEntry(YamlNode node, CanteraUnits outer, string title)
    {
        Mapping = node.AsMapping(title);
        Units = outer.Within(Mapping);
        this.title = title;
    }

    public YamlMapping Mapping { get; }

    public CanteraUnits Units { get; }

    public SourceLocation Location => Mapping.Location;

    public YamlNode? this[string key] => Mapping[key] is { } value and not YamlScalar { IsNull: true } ? value : null;

    public YamlNode Required(string key)
    {
        if (this[key] is { } value)
            return value;
        var near = Suggestion.Nearest(key, Mapping.Entries.Select(entry => entry.Key.Text).Where(other => other != key));
        var hint = near is null || (key.Length < 4 && !near.Equals(key, StringComparison.OrdinalIgnoreCase))
            ? ""
            : $" It has '{near}'.";
        throw new InputException(Location, $"{title} lacks '{key}'.{hint}");
    }

    public CanteraEntry Child(string key) => new(Required(key), Units, $"'{key}'");

    public string Text(string key) => Required(key).AsText($"'{key}'");

    public string Text(string key, string absent) => this[key] is null ? absent : Text(key);

    /// <summary>The value of a key that names one of a few choices, in lower case.</summary>
    public string Choice(string key, string? absent = null) =>
        (absent is null ? Text(key) : Text(key, absent)).ToLowerInvariant();

    public double Number(string key) => Required(key).AsNumber($"'{key}'");

    public double Number(string key, double absent) => this[key] is null ? absent : Number(key);

    public double Measure(string key, CanteraUnit unit) => CanteraUnits.Convert(Required(key), unit, $"'{key}'");

    public double Measure(string key, CanteraUnit unit, double absent) => this[key] is null ? absent : Measure(key, unit);

    public IReadOnlyList<YamlNode> List(string key) => Required(key).AsList($"'{key}'");

    public double[] Measures(string key, CanteraUnit unit) =>
        [.. List(key).Select(item => CanteraUnits.Convert(item, unit, $"'{key}'"))];

    /// <summary>A list of lists of numbers.</summary>
    public double[][] Rows(string key) =>
        [.. List(key).Select(row => row.AsList($"a row of '{key}'").Select(item => item.AsNumber("a coefficient")).ToArray())];

    public bool Flag(string key) => Text(key, "false").ToUpperInvariant() switch
    {
        "TRUE" or "YES" => true,
        "FALSE" or "NO" => false,
        _ => throw new InputException(
            Required(key).Location, $"'{key}' must be true or false, not {Required(key).Description}."),
    };

    /// <summary>For mappings that hold only parameters, where any other key is a slip.</summary>
    public void AllowOnly(params string[] keys)
    {
        foreach (var (key, _) in Mapping.Entries)
        {
            if (key.Text != "units" && Array.IndexOf(keys, key.Text) < 0)
            {
                throw new InputException(
                    key.Location, $"unknown key '{key.Text}' in {title}, which takes {string.Join(", ", keys)}.");
            }
        }
    }

    /// <summary>
    /// The format lets users add keys of their own, so only one that is close to a key with meaning is refused.
    /// </summary>
    public void RefuseMisspellings(string[] keys)
    {
        foreach (var (key, _) in Mapping.Entries)
        {
            if (key.Text is "note" or "notes" || Array.IndexOf(keys, key.Text) >= 0)
                continue;
            if (Suggestion.Nearest(key.Text, keys) is { } meant && this[meant] is null)
                throw new InputException(key.Location, $"unknown key '{key.Text}' in {title}. Did you mean '{meant}'?");
        }
    }
}
