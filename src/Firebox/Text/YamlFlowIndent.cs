namespace Firebox.Text;

/// <summary>
/// YAML wants the later lines of a <c>[...]</c> or <c>{...}</c> indented beyond its key. The parsers of Cantera and Python
/// do not insist, so published files have such lines, and people type them.
/// </summary>
internal static class YamlFlowIndent
{
    /// <summary>The text with those lines indented, and the columns added to each by its number.</summary>
    public static (string Text, Dictionary<int, int> Shifts) Mend(string text)
    {
        var lines = text.Split('\n');
        Dictionary<int, int> shifts = [];
        var (depth, needed) = (0, 0);
        for (var index = 0; index < lines.Length; index++)
        {
            var line = lines[index];
            var indent = line.Length - line.TrimStart(' ').Length;
            if (depth > 0 && indent < needed && needed <= 2 * InputLimits.YamlDepth && indent < line.Length)
            {
                shifts[index + 1] = needed - indent;
                lines[index] = new string(' ', needed - indent) + line;
            }
            if (depth == 0)
                needed = line.Length - line.TrimStart(' ', '-').Length + 1;
            depth = DepthAfter(line, depth);
        }
        return (string.Join('\n', lines), shifts);
    }

    private static int DepthAfter(string line, int depth)
    {
        var (quote, previous) = ('\0', '-');
        for (var column = 0; column < line.Length; column++)
        {
            var character = line[column];
            var startsValue = previous is ':' or '-' || (depth > 0 && previous is '[' or '{' or ',');
            if (quote != '\0')
                quote = character == quote ? '\0' : quote;
            else if (character == '#' && (column == 0 || line[column - 1] == ' '))
                break;
            else if (character is '"' or '\'' && startsValue)
                quote = character;
            else if (character is '[' or '{' && (depth > 0 || startsValue))
                depth++;
            else if (character is ']' or '}' && depth > 0)
                depth--;
            previous = character == ' ' ? previous : character;
        }
        return depth;
    }
}
