using Firebox.Text;

namespace Firebox.Chemistry.Reading;

/// <summary>Finds species by name. Letter case counts only between names that differ in nothing else.</summary>
internal sealed class SpeciesIndex
{
    private const int Ambiguous = -1;

    private readonly List<string> names = [];
    private readonly List<string> namesWithEquals = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> folded = new(StringComparer.OrdinalIgnoreCase);
    private int suggestions;

    public SpeciesIndex(IEnumerable<string>? names = null)
    {
        foreach (var name in names ?? [])
            TryAdd(name);
    }

    public IReadOnlyList<string> Names => names;

    public bool TryAdd(string name)
    {
        if (!exact.TryAdd(name, names.Count))
            return false;
        folded[name] = folded.ContainsKey(name) ? Ambiguous : names.Count;
        names.Add(name);
        if (name.Length > 1 && name.Contains('='))
            namesWithEquals.Add(name);
        return true;
    }

    public bool TryFind(string name, out int index) =>
        exact.TryGetValue(name, out index) || (folded.TryGetValue(name, out index) && index != Ambiguous);

    /// <summary>The text, at its own length, without the equals signs that belong to names such as <c>CH2=CH</c>.</summary>
    public string HideEqualsSigns(string text)
    {
        foreach (var name in namesWithEquals)
            text = text.Replace(name, name.Replace('=', '_'));
        return text;
    }

    /// <summary>The cause to report for a name that is not found.</summary>
    public string Unknown(string name, string place) => $"unknown species '{name}' in {place}.{Suggest(name)}";

    /// <summary>Suggestions are slow, so only the faults that will be listed get one.</summary>
    public string Suggest(string name) => suggestions++ < InputLimits.ListedFaults ? Suggestion.For(name, names) : "";
}
