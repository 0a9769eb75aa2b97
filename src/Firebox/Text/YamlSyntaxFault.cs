namespace Firebox.Text;

/// <summary>Turns the YAML parser's complaint into a message that quotes the line and names the likely slip.</summary>
internal static class YamlSyntaxFault
{
    private const int LongestQuote = 100;

    public static InputException Explain(string text, SourceLocation start, SourceLocation end, string complaint)
    {
        var lines = text.Split('\n');

        // The parser may place a tab at the start of the file, however far down it is.
        var blamesTab = complaint.Contains(" tab ", StringComparison.Ordinal);
        var last = blamesTab ? lines.Length : Math.Min(Math.Max(start.Line, end.Line) + 1, lines.Length);
        for (var number = Math.Max(start.Line, 1); number <= last; number++)
        {
            var line = lines[number - 1];
            var indent = line[..^line.TrimStart().Length];
            if (indent.Length < line.Length && line[indent.Length] != '#' && indent.IndexOf('\t') is >= 0 and var column)
            {
                return new InputException(
                    start with { Line = number, Column = column + 1 },
                    "this line is indented with a tab. YAML needs spaces.");
            }
        }

        var quoted = start.Line >= 1 && start.Line <= lines.Length ? lines[start.Line - 1].Trim() : "";
        var shown = quoted.Length > LongestQuote ? quoted[..LongestQuote] + "..." : quoted;
        var place = shown.Length > 0 ? $" in '{shown}'" : "";
        return new InputException(start, $"bad YAML{place}: {complaint.TrimEnd('.')}.{Hint(complaint)}");
    }

    private static string Hint(string complaint)
    {
        bool Says(string words) => complaint.Contains(words, StringComparison.OrdinalIgnoreCase);

        if (Says("flow sequence") || Says("flow mapping") || Says("from here on"))
            return " Look for a missing comma, or a '[' or '{' that is not closed.";
        if (Says("quoted scalar"))
            return " Look for a quote that is not closed. Write Windows paths in single quotes.";
        if (Says("expected key") || Says("simple key") || Says("invalid mapping") || Says("mapping values") || Says("multiline"))
            return " A key needs a colon and a space after it, and the same indentation as the keys beside it."
                + " A value that only starts with a bracket or a quote needs quotes around it.";
        return Says("block") ? " Check the indentation." : "";
    }
}
