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
        var location = new SourceLocation(pathOrExample);
        if (System.IO.File.Exists(pathOrExample + ".yaml"))
            throw new InputException(location, $"no such file. Did you mean '{pathOrExample}.yaml'?");
        if (Directory.Exists(pathOrExample))
            throw new InputException(location, "this is a folder. Name a case file; to resume a run, name its folder with -o.");
        return pathOrExample.IndexOfAny(['/', '\\']) >= 0
            ? FromFile(pathOrExample)
            : throw new InputException(location, $"no such file or bundled example. {BundledExamples.HintFor(pathOrExample)}");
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
