namespace Firebox.Text;

/// <summary>A value in a YAML file. Nodes never change, so an alias shares its anchor's node.</summary>
internal abstract class YamlNode(SourceLocation location)
{
    public SourceLocation Location { get; } = location;

    /// <summary>The node in words, for messages: "a list", "a mapping", "nothing" or the quoted text.</summary>
    public abstract string Description { get; }
}

/// <summary>Text as written: the reader of a key decides whether it is a number, a truth value or a name.</summary>
internal sealed class YamlScalar(string text, SourceLocation location = default, bool isQuoted = false) : YamlNode(location)
{
    public string Text { get; } = text;

    /// <summary>Written in quotes or as a block (<c>|</c>, <c>&gt;</c>).</summary>
    public bool IsQuoted { get; } = isQuoted;

    public bool IsNull => !IsQuoted && Text is "" or "~" or "null" or "Null" or "NULL";

    public override string Description => IsNull ? "nothing" : Text.Length > 60 ? $"'{Text[..60]}...'" : $"'{Text}'";
}

internal sealed class YamlSequence(IReadOnlyList<YamlNode> items, SourceLocation location = default, bool isFlow = false)
    : YamlNode(location)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;

    /// <summary>Written inside <c>[...]</c>, where a comma ends a value.</summary>
    public bool IsFlow { get; } = isFlow;

    public override string Description => "a list";
}

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value);

/// <summary>Keys and values in the file's order. No key is repeated.</summary>
internal sealed class YamlMapping(IReadOnlyList<YamlEntry> entries, SourceLocation location = default, bool isFlow = false)
    : YamlNode(location)
{
    public IReadOnlyList<YamlEntry> Entries { get; } = entries;

    /// <summary>Written inside <c>{...}</c>, where a comma ends a value.</summary>
    public bool IsFlow { get; } = isFlow;

    public override string Description => "a mapping";

    /// <summary>The value of a key, or null when the key is absent.</summary>
    public YamlNode? this[string key]
    {
        get
        {
            for (var index = 0; index < Entries.Count; index++)
            {
                if (Entries[index].Key.Text == key)
                    return Entries[index].Value;
            }
            return null;
        }
    }

    /// <summary>A copy in which the key has this value: in its old place, or else at the end.</summary>
    public YamlMapping With(string key, YamlNode value)
    {
        YamlEntry[] changed = this[key] is null
            ? [.. Entries, new YamlEntry(new YamlScalar(key, value.Location), value)]
            : [.. Entries.Select(entry => entry.Key.Text == key ? entry with { Value = value } : entry)];
        return new YamlMapping(changed, Location, IsFlow);
    }

    public YamlMapping Without(string key) => new([.. Entries.Where(entry => entry.Key.Text != key)], Location, IsFlow);
}
