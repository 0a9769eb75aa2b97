using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Firebox.Output.Report;

/// <summary>
/// Writes <c>report.html</c>: one page with its scripts and a bounded sample of the run's files, which it draws itself.
/// </summary>
internal static partial class ReportWriter
{
    private const int LongestCase = 200_000;

    /// <summary>
    /// Returns the page's path. A file of the run that is missing is left out, and a damaged one is named on the page.
    /// </summary>
    public static string Write(string folder)
    {
        var data = Gather(folder);
        var page = Slot().Replace(
            Resource("page.html"), slot => slot.Groups[1].Value == "data" ? data : Resource(slot.Groups[1].Value));
        var path = Path.Combine(folder, RunFolder.ReportName);
        StoredFile.ReplaceText(path, text => text.Write(page));
        return path;
    }

    // The writer escapes < > and &, so that no text of a user's can end the script element that holds the data.
    private static string Gather(string folder)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            List<string> faults = [];
            json.WriteStartObject();
            json.WriteString("folder", Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))));
            IfPresent(folder, RunFolder.SummaryName, faults, path =>
            {
                using var summary = JsonDocument.Parse(File.ReadAllText(path));
                json.WritePropertyName("summary");
                summary.WriteTo(json);
            });
            IfPresent(folder, CaseRecord.NameIn(folder), faults, path =>
                json.WriteString("case", Shortened(File.ReadAllText(path))));
            IfPresent(folder, RunFolder.HistoryName, faults, path => new HistoryDigest(path).Write(json));
            FieldFrames.Write(json, folder, faults);
            json.WriteStartArray("faults");
            faults.ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void IfPresent(string folder, string name, List<string> faults, Action<string> read)
    {
        try
        {
            if (Path.Combine(folder, name) is var path && File.Exists(path))
                read(path);
        }
        catch (Exception fault) when (fault is JsonException or IOException or UnauthorizedAccessException)
        {
            faults.Add($"{name}: this file cannot be read: {fault.Message}");
        }
    }

    private static string Shortened(string text) => text.Length > LongestCase ? text[..LongestCase] + "\n…" : text;

    private static string Resource(string name)
    {
        using var text = new StreamReader(typeof(ReportWriter).Assembly.GetManifestResourceStream($"report/{name}")!);
        return text.ReadToEnd();
    }

    [GeneratedRegex(@"/\* insert ([a-z.]+) \*/")]
    private static partial Regex Slot();
}
