using Firebox.Text;

namespace Firebox.Cases;

/// <summary>The text of a case. <c>File</c> names it in messages, and its paths start from <c>Folder</c>.</summary>
internal sealed record CaseSource(string Name, string File, string Folder, string Text, bool IsBundled = false)
{
    /// <summary>The file at this path, or else the bundled example of this name.</summary>
    public static CaseSource Find(string pathOrExample)
    {
        if (System.IO.File.Exists(pathOrExample))
            return FromFile(pathOrExample);
        if (BundledExamples.Find(pathOrExample) is { } example)
            return FromExample(example.Name);
        if (Directory.Exists(pathOrExample) || pathOrExample.IndexOfAny(['/', '\\']) >= 0)
            return FromFile(pathOrExample);
        var hint = System.IO.File.Exists(pathOrExample + ".yaml")
            ? $" Did you mean '{pathOrExample}.yaml'?"
            : Suggestion.For(pathOrExample, BundledExamples.All.Select(known => known.Name));
        throw new InputException(new SourceLocation(pathOrExample), $"no such file or bundled example.{hint}");
    }

    public static CaseSource FromFile(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path).Trim('.', ' ');
        return new CaseSource(name == "" ? "case" : name, path, Path.GetDirectoryName(path) ?? "", TextFile.Read(path));
    }

    /// <summary>The default folder is the current one.</summary>
    public static CaseSource FromText(string text, string name = "case", string folder = "") =>
        new(name, name + ".yaml", folder, text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal));

    public static CaseSource FromExample(string name)
    {
        var example = BundledExamples.Get(name);
        return new CaseSource(example.Name, example.Name + ".yaml", "", example.Text, IsBundled: true);
    }
}
