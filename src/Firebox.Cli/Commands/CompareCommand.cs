using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Firebox.Output;
using Firebox.Runs.Comparison;
using Firebox.Text;

namespace Firebox.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var (firstPath, secondPath, fields) = (PlotfileOptions.Path("A"), PlotfileOptions.Path("B"), PlotfileOptions.Fields());
        var tolerance = new Option<string>("--tolerance")
        {
            HelpName = "T",
            Description = "Exit 1 if any field's largest difference is above this",
        };
        var relative = new Option<bool>("--relative")
        {
            Description = "Hold the tolerance against that difference over the field's largest size",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON at full precision" };
        var command = new Command("compare", "Print the norms of the difference of two plotfiles, field by field")
        {
            firstPath, secondPath, tolerance, relative, fields, json,
        };
        command.SetAction(parsed =>
        {
            var limit = parsed.GetValue(tolerance) is { } text ? ParseTolerance(text) : (double?)null;
            var first = Plotfile.Open(parsed.GetRequiredValue(firstPath));
            var second = Plotfile.Open(parsed.GetRequiredValue(secondPath));
            var named = parsed.GetValue(fields) ?? [];
            var differences = PlotfileComparison.Compare(first, second, named);
            foreach (var warning in Warnings(first, second, allFields: named.Length == 0))
                terminal.Warn(warning);
            terminal.Out.WriteLine(parsed.GetValue(json) ? AsJson(differences) : AsTable(differences));

            // Written so that NaN is above every tolerance.
            bool IsWithin(FieldDifference field) => (parsed.GetValue(relative) ? field.RelativeMax : field.Max) <= limit;
            string[] above = [.. differences.Where(field => !IsWithin(field)).Select(field => field.Field)];
            if (limit is null || above.Length == 0)
                return ExitStatus.Done;
            terminal.Error.WriteLine($"Above the tolerance of {parsed.GetValue(tolerance)}: {string.Join(", ", above)}.");
            return ExitStatus.AboveTolerance;
        });
        return command;
    }

    private static double ParseTolerance(string text) => NumberText.TryParse(text, out var value) && value >= 0
        ? value
        : throw new InputException(new SourceLocation("--tolerance"), $"'{text}' is not a number of 0 or more, such as 1e-12.");

    private static IEnumerable<string> Warnings(Plotfile first, Plotfile second, bool allFields)
    {
        if (Math.Abs(first.Time - second.Time) > 1e-12 * Math.Max(Math.Abs(first.Time), Math.Abs(second.Time)))
            yield return $"the times differ: {NumberText.Format(first.Time)} and {NumberText.Format(second.Time)}.";
        if (first.IsSI != second.IsSI)
            yield return $"{(first.IsSI ? second : first).Path} is from another code, and its units are not converted.";
        foreach (var (one, other) in (IEnumerable<(Plotfile, Plotfile)>)[(first, second), (second, first)])
        {
            if (allFields && string.Join(", ", one.FieldNames.Except(other.FieldNames)) is { Length: > 0 } names)
                yield return $"not compared, being only in {one.Path}: {names}.";
        }
    }

    private static string AsTable(FieldDifference[] differences)
    {
        var width = differences.Select(field => field.Field.Length).Append("field".Length).Max();
        string Row(string name, IEnumerable<string> cells) =>
            name.PadRight(width) + string.Concat(cells.Select(cell => cell.PadLeft(15)));
        static string Short(double norm) => norm.ToString("0.000000e+00", CultureInfo.InvariantCulture);
        return string.Join('\n', differences.Select(field => Row(field.Field, Norms(field).Select(Short)))
            .Prepend(Row("field", ["L1", "L2", "max", "relative max"])));
    }

    // JSON has no NaN, so such a norm is null.
    private static string AsJson(FieldDifference[] differences) => new JsonArray(
    [
        .. differences.Select(field => new JsonObject(((string[])["l1", "l2", "max", "relative_max"])
            .Zip(Norms(field), (key, norm) => KeyValuePair.Create(key, double.IsFinite(norm) ? (JsonNode?)norm : null))
            .Prepend(new("field", field.Field)))),
    ]).ToString();

    private static double[] Norms(FieldDifference field) => [field.L1, field.L2, field.Max, field.RelativeMax];
}
