using System.Text.RegularExpressions;
using Firebox.Text;

namespace Firebox.Cases.Profiles;

/// <summary>The headings and cells of a profile. The header is the first line that names a position and a temperature.</summary>
internal sealed partial class ProfileTable
{
    private const int LinesBeforeHeader = 200;
    private const int LongestHeader = 200_000;

    // A space stands for any run of white space.
    private static readonly char[] Separators = [',', ';', '\t', '|', ' '];

    private readonly string file;
    private readonly List<(int Line, string[] Cells)> rows = [];
    private readonly bool hasDecimalCommas;

    public ProfileTable(string text, string file, FaultLog log)
    {
        this.file = file;
        var lines = text.Split('\n');
        (var header, var separator, Columns) = FindHeader(lines) ?? throw new InputException(
            new SourceLocation(file, 1),
            "no header names a position (grid, x or z) and a temperature (T or temp). "
            + "A profile is Cantera's CSV, or a pmf.dat.");
        HeaderLocation = new SourceLocation(file, header + 1);
        IsTecplot = Variables().IsMatch(lines[header]);
        for (var index = header + 1; index < lines.Length; index++)
        {
            var line = lines[index].Trim();
            if (line.TrimStart('#', ' ', '"').StartsWith("ZONE", StringComparison.OrdinalIgnoreCase))
                Zone += line;
            else if (!Comment().IsMatch(line) && Split(lines[index], separator) is { Length: > 0 } cells)
                rows.Add((index + 1, cells));
        }

        foreach (var (line, cells) in rows.Where(row => row.Cells.Length != Columns.Length))
        {
            var hint = separator == ',' && cells.Length > Columns.Length
                ? " With decimal commas, separate the columns by ';'."
                : "";
            log.Fault(new SourceLocation(file, line),
                $"this row has {cells.Length} values, but the header has {Columns.Length}.{hint}");
        }

        if (rows.Count < 2)
            log.Fault(HeaderLocation, "a profile needs at least two rows below its header.");
        else if (PointCount().Match(Zone) is { Success: true } count
            && NumberText.TryParse(count.Groups[1].Value, out var stated) && stated > rows.Count)
            log.Fault(HeaderLocation,
                $"the file has {rows.Count} rows, but its ZONE line says {count.Groups[1].Value}. Is it cut short?");
        log.ThrowIfFaulty();

        // Beside decimal points, a comma may separate thousands, so it is then refused.
        hasDecimalCommas = !rows.Exists(row => row.Cells.Any(cell => cell.Contains('.', StringComparison.Ordinal)));
    }

    public ProfileColumn[] Columns { get; }

    public SourceLocation HeaderLocation { get; }

    /// <summary>Whether the header starts with <c>VARIABLES =</c>, as that of a pmf.dat does.</summary>
    public bool IsTecplot { get; }

    public string Zone { get; } = "";

    public int RowCount => rows.Count;

    public SourceLocation Locate(int row) => new(file, rows[row].Line);

    public double[] Numbers(ProfileColumn column) => [.. rows.Select((row, index) =>
    {
        var cell = row.Cells[column.Index];
        if (NumberText.TryParse(hasDecimalCommas ? cell.Replace(',', '.') : cell, out var value))
            return value;
        var hint = cell.Contains(',', StringComparison.Ordinal)
            ? " Use one decimal mark throughout, and no thousands separator."
            : "";
        throw new InputException(
            Locate(index), $"'{cell[..Math.Min(cell.Length, 40)]}' in the column '{column.Heading}' is not a number.{hint}");
    })];

    private static (int Line, char Separator, ProfileColumn[] Columns)? FindHeader(string[] lines)
    {
        foreach (var (index, line) in lines.Take(LinesBeforeHeader).Index().Where(entry => entry.Item.Length < LongestHeader))
        {
            foreach (var separator in Separators)
            {
                var headings = Variables().Replace(line.TrimStart('#', '!', '%', ' '), "");
                ProfileColumn[] columns = [.. Split(headings, separator).Select(ProfileColumn.Parse)];
                if (columns.Any(column => column.Role == ColumnRole.Position)
                    && columns.Any(column => column.Role == ColumnRole.Temperature))
                    return (index, Variables().IsMatch(line) ? SeparatorOfLastRow(lines) : separator, columns);
            }
        }

        return null;
    }

    // Tecplot may put commas between the names and spaces between the numbers.
    private static char SeparatorOfLastRow(string[] lines)
    {
        var row = lines.Last(line => !string.IsNullOrWhiteSpace(line));
        return Separators.MaxBy(
            separator => Split(row, separator).Count(cell => NumberText.TryParse(cell.Replace(',', '.'), out _)));
    }

    /// <summary>Quotes protect separators. Empty cells at the end, which spreadsheets add, are dropped.</summary>
    private static string[] Split(string line, char separator)
    {
        List<string> cells = [];
        var (start, quoted) = (0, false);
        for (var at = 0; at <= line.Length; at++)
        {
            quoted ^= at < line.Length && line[at] == '"';
            if (at < line.Length && (quoted || !(separator == ' ' ? char.IsWhiteSpace(line[at]) : line[at] == separator)))
                continue;
            var cell = line[start..at].Trim().Trim('"').Trim();
            start = at + 1;
            if (separator == ' ' && cell is ['(', .., ')'] or ['[', .., ']'] && cells.Count > 0)
                cells[^1] += " " + cell;
            else if (separator != ' ' || cell != "")
                cells.Add(cell);
        }

        return [.. cells.Take(cells.FindLastIndex(cell => cell != "") + 1)];
    }

    // A row that starts with a spreadsheet's #N/A or #DIV/0! is not a comment.
    [GeneratedRegex(@"^(?!#N/A|#[A-Z/0]+[!?]|#+[,;\t][-0-9])([#!%]|$)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[#\s]*VARIABLES\s*=\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Variables();

    [GeneratedRegex(@"\bI\s*=\s*([0-9]+)")]
    private static partial Regex PointCount();
}
