using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Firebox.Text;

/// <summary>
/// Builds a tree from YAML text. A repeated key is logged and its first value kept.
/// Bad syntax, or a file past the <see cref="InputLimits"/>, throws <see cref="InputException"/>.
/// </summary>
internal sealed class YamlReader
{
    private const string MergeKey = "<<";

    private readonly Parser parser;
    private readonly string file;
    private readonly string text;
    private readonly Dictionary<int, int> shifts;
    private readonly List<(SourceLocation, string)> faults = [];
    private readonly Dictionary<string, (YamlNode Node, int Size, int Height)> anchors = [];
    private int nodes;
    private int aliasNodes;
    private int deepest;

    private YamlReader(string text, string file, Dictionary<int, int> shifts) =>
        (parser, this.text, this.file, this.shifts) = (new Parser(new StringReader(text)), text, file, shifts);

    /// <summary>An empty text gives a null scalar.</summary>
    public static YamlNode Parse(string text, string file, FaultLog log)
    {
        // Text copied from a web page or a paper has no-break spaces, which look like any other.
        text = text.Replace('\u00A0', ' ').Replace('\u202F', ' ');
        if (new YamlReader(text, file, []).TryRead(log, out var fault) is { } root)
            return root;
        var (mended, shifts) = YamlFlowIndent.Mend(text);
        return (shifts.Count > 0 ? new YamlReader(mended, file, shifts).TryRead(log, out _) : null) ?? throw fault!;
    }

    private YamlNode? TryRead(FaultLog log, out InputException? syntaxFault)
    {
        syntaxFault = null;
        try
        {
            var root = ReadDocument();
            foreach (var (location, cause) in faults)
                log.Fault(location, cause);
            return root;
        }
        catch (YamlException error)
        {
            syntaxFault = YamlSyntaxFault.Explain(text, Locate(error.Start), Locate(error.End), error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet's scanner throws these on some unclosed brackets and bad escapes.
            var last = Locate(parser.Current?.End ?? Mark.Empty);
            syntaxFault = YamlSyntaxFault.Explain(text, last, last, "the text from here on cannot be read");
        }
        return null;
    }

    private YamlNode ReadDocument()
    {
        YamlNode? root = null;
        while (parser.MoveNext())
        {
            if (parser.Current is not DocumentStart)
                continue;
            var document = ReadNode(Next(), 0);
            if (document is YamlScalar { IsNull: true })
                continue;
            if (root is not null)
                throw new InputException(document.Location, "a second YAML document starts here. Remove the '---' before it.");
            root = document;
        }
        return root ?? new YamlScalar("", new SourceLocation(file, 1));
    }

    private ParsingEvent Next() => parser.MoveNext() ? parser.Current! : throw new InvalidOperationException();

    private YamlNode ReadNode(ParsingEvent start, int depth)
    {
        var location = Locate(start.Start);
        if (start is AnchorAlias alias)
            return Expand(alias.Value.Value, location, depth);

        var (nodesBefore, deepestBefore) = (nodes, deepest);
        deepest = 0;
        Count(1, depth, location);
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(scalar.Value, location, scalar.Style != ScalarStyle.Plain),
            SequenceStart sequence => new YamlSequence(ReadItems(depth + 1), location, sequence.Style == SequenceStyle.Flow),
            MappingStart mapping => new YamlMapping(ReadEntries(depth + 1), location, mapping.Style == MappingStyle.Flow),
            _ => throw new InvalidOperationException(),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            anchors[anchored.Anchor.Value] = (node, nodes - nodesBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private YamlNode Expand(string name, SourceLocation location, int depth)
    {
        if (!anchors.TryGetValue(name, out var anchor))
            throw new InputException(location, $"the alias '*{name}' has no anchor '&{name}' that ends before it.");
        aliasNodes += anchor.Size;
        if (aliasNodes > InputLimits.YamlAliasNodes)
            throw new InputException(location, $"aliases expand past the limit of {InputLimits.YamlAliasNodes} values.");
        Count(anchor.Size, depth + anchor.Height, location);
        return anchor.Node;
    }

    private void Count(int added, int depth, SourceLocation location)
    {
        nodes += added;
        deepest = Math.Max(deepest, depth);
        if (depth > InputLimits.YamlDepth)
            throw new InputException(location, $"values are nested deeper than the limit of {InputLimits.YamlDepth} levels.");
        if (nodes > InputLimits.YamlNodes)
            throw new InputException(location, $"the file holds more than the limit of {InputLimits.YamlNodes} values.");
    }

    private List<YamlNode> ReadItems(int depth)
    {
        List<YamlNode> items = [];
        for (var next = Next(); next is not SequenceEnd; next = Next())
            items.Add(ReadNode(next, depth));
        return items;
    }

    private List<YamlEntry> ReadEntries(int depth)
    {
        List<YamlEntry> entries = [];
        Dictionary<string, YamlScalar> keys = [];
        YamlNode? merged = null;
        for (var next = Next(); next is not MappingEnd; next = Next())
        {
            var keyNode = ReadNode(next, depth);
            var value = ReadNode(Next(), depth);
            if (keyNode is not YamlScalar key)
                Fault(keyNode.Location, $"a key must be a name, not {keyNode.Description}.");
            else if (!keys.TryAdd(key.Text, key))
            {
                Fault(
                    key.Location,
                    $"the key '{key.Text}' is repeated; it is first given on line {keys[key.Text].Location.Line}.");
            }
            else if (key is { Text: MergeKey, IsQuoted: false })
                merged = value;
            else
                entries.Add(new YamlEntry(key, value));
        }
        if (merged is not null)
            Merge(merged, entries, keys);
        return entries;
    }

    private void Merge(YamlNode merged, List<YamlEntry> entries, Dictionary<string, YamlScalar> keys)
    {
        foreach (var source in merged is YamlSequence list ? list.Items : [merged])
        {
            if (source is YamlMapping mapping)
                entries.AddRange(mapping.Entries.Where(entry => keys.TryAdd(entry.Key.Text, entry.Key)));
            else
                Fault(source.Location, $"'{MergeKey}' merges a mapping, not {source.Description}.");
        }
    }

    private void Fault(SourceLocation location, string cause) => faults.Add((location, cause));

    private SourceLocation Locate(Mark mark) =>
        new(file, (int)mark.Line, (int)mark.Column - shifts.GetValueOrDefault((int)mark.Line));
}
