using Firebox.Output;

namespace Firebox.Validation.Harness;

/// <summary>A Markdown page in which each validation owns the text between its two marks, and nothing else.</summary>
internal sealed class ValidationPage(string path, IReadOnlyList<string> order)
{
    public void Write(string name, string section, IReadOnlyDictionary<string, byte[]> figures)
    {
        var folder = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, Findings.FigureFolder);
        Directory.CreateDirectory(folder);
        foreach (var (file, png) in figures)
            File.WriteAllBytes(Path.Combine(folder, file), png);
        var page = File.Exists(path) ? File.ReadAllText(path) : "# Validation\n";
        StoredFile.ReplaceText(path, text => text.Write(Place(page, name, $"{Opening(name)}\n{section}\n{Closing(name)}")));
    }

    private static string Opening(string name) => $"<!-- begin {name} -->";

    private static string Closing(string name) => $"<!-- end {name} -->";

    private string Place(string page, string name, string marked)
    {
        int Find(string mark) => page.IndexOf(mark, StringComparison.Ordinal);
        var (start, end) = (Find(Opening(name)), Find(Closing(name)));
        if (start >= 0 && end > start)
            return page[..start] + marked + page[(end + Closing(name).Length)..];
        var next = order.SkipWhile(other => other != name).Select(other => Find(Opening(other)))
            .FirstOrDefault(at => at >= 0, -1);
        return next < 0 ? $"{page.TrimEnd()}\n\n{marked}\n" : page.Insert(next, marked + "\n\n");
    }
}
