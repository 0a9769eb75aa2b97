using Firebox.Text;

namespace Firebox.Chemistry.Reading.Cantera;

/// <summary>A top-level list of elements, species or reactions, with the units in force in it.</summary>
internal sealed record CanteraSection(IReadOnlyList<YamlNode> Items, CanteraUnits Units)
{
    public static CanteraSection Of(CanteraEntry file, string name)
    {
        var items = file[name]?.AsList($"'{name}'") ?? [];
        return items is [YamlMapping { Entries: [{ Key.Text: "units" }] } first, ..]
            ? new CanteraSection([.. items.Skip(1)], file.Units.Within(first))
            : new CanteraSection(items, file.Units);
    }

    /// <summary>
    /// The entries that a phase picks, by a list of their names or by <c>all</c>, each with the node that names it.
    /// </summary>
    public List<(YamlScalar Name, YamlMapping Entry)> Pick(YamlNode choice, string nameKey, string kind, FaultLog log)
    {
        List<(YamlScalar Name, YamlMapping Entry)> entries = [];
        var index = new SpeciesIndex();
        Dictionary<string, YamlScalar> repeats = [];
        foreach (var item in Items)
        {
            if (item is not YamlMapping entry || entry[nameKey] is not YamlScalar { Text.Length: > 0 } name)
                log.Fault(item.Location, $"this {kind} entry has no '{nameKey}'.");
            else if (index.TryAdd(name.Text))
                entries.Add((name, entry));
            else
                repeats[name.Text] = name;
        }

        var picked = entries;
        if (choice is not YamlScalar { Text: "all" })
        {
            picked = [];
            foreach (var node in choice.AsList($"the phase's choice of {kind}"))
            {
                var name = node as YamlScalar
                    ?? throw new InputException(node.Location, $"expected a name, not {node.Description}.");
                if (index.TryFind(name.Text, out var found))
                    picked.Add((new YamlScalar(index.Names[found], name.Location), entries[found].Entry));
                else
                    log.Fault(name.Location, $"the {kind} '{name.Text}' is not defined.{index.Suggest(name.Text)}");
            }
        }
        foreach (var (name, _) in picked)
        {
            if (repeats.TryGetValue(name.Text, out var repeat))
                log.Warn(repeat.Location, $"the {kind} '{name.Text}' is defined again; the first entry is used.");
        }
        return picked;
    }
}
