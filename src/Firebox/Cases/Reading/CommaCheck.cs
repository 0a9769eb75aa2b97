using Firebox.Text;

namespace Firebox.Cases.Reading;

/// <summary>
/// Inside [...] and {...}, YAML ends a value at any comma. This reports the formulas and decimals that were split so,
/// and joins them again, so that one slip gives one fault.
/// </summary>
internal static class CommaCheck
{
    public static YamlNode Rejoin(YamlNode node, FaultLog log) => node switch
    {
        YamlSequence list => new YamlSequence(RejoinItems(list, log), list.Location, list.IsFlow),
        YamlMapping mapping => new YamlMapping(RejoinEntries(mapping, log), mapping.Location, mapping.IsFlow),
        _ => node,
    };

    private static List<YamlNode> RejoinItems(YamlSequence list, FaultLog log)
    {
        List<YamlNode> items = [];
        foreach (var item in list.Items)
        {
            if (list.IsFlow && items is [.., YamlScalar last] && IsOpen(last) && item is YamlScalar piece)
                items[^1] = JoinFormula(last, piece, "[...]", log);
            else
                items.Add(Rejoin(item, log));
        }

        return items;
    }

    private static List<YamlEntry> RejoinEntries(YamlMapping mapping, FaultLog log)
    {
        List<YamlEntry> entries = [];
        foreach (var entry in mapping.Entries)
        {
            var before = mapping.IsFlow && entry.Value is YamlScalar { Text: "" }
                ? entries.LastOrDefault()?.Value as YamlScalar
                : null;
            if (before != null && IsOpen(before))
            {
                entries[^1] = entries[^1] with { Value = JoinFormula(before, entry.Key, "{...}", log) };
            }
            else if (before is { Text: [.., >= '0' and <= '9'] } && entry.Key.Text is [>= '0' and <= '9', ..])
            {
                var meant = $"{before.Text}.{entry.Key.Text}";
                log.Fault(before.Location, $"'{before.Text},{entry.Key.Text}' has a decimal comma. Write a point: {meant}.");
                entries[^1] = entries[^1] with { Value = new YamlScalar(meant, before.Location) };
            }
            else
            {
                entries.Add(entry with { Value = Rejoin(entry.Value, log) });
            }
        }

        return entries;
    }

    private static bool IsOpen(YamlScalar scalar) =>
        scalar is { IsQuoted: false, Text.Length: < InputLimits.FormulaLength }
            && scalar.Text.AsSpan().Count('(') > scalar.Text.AsSpan().Count(')');

    private static YamlScalar JoinFormula(YamlScalar start, YamlScalar piece, string brackets, FaultLog log)
    {
        var joined = new YamlScalar($"{start.Text}, {piece.Text}", start.Location);
        if (!IsOpen(joined))
            log.Fault(start.Location, $"a comma inside {brackets} splits this formula. Put it in quotes: \"{joined.Text}\".");
        return joined;
    }
}
