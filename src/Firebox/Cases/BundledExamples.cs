using System.Reflection;
using Firebox.Text;

namespace Firebox.Cases;

/// <summary>The description is the comment on the first line.</summary>
internal sealed record BundledExample(string Name, string Description, string Text);

/// <summary>The cases of the examples folder, and the data files that they name, built into the library.</summary>
internal static class BundledExamples
{
    private const string Prefix = "examples/";
    private const string Extension = ".yaml";

    private static readonly Assembly Library = typeof(BundledExamples).Assembly;

    private static readonly string[] Files =
    [
        .. Library.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..]),
    ];

    /// <summary>In the order of their names.</summary>
    public static IReadOnlyList<BundledExample> All { get; } =
    [
        .. Files.Where(IsCase).Select(file => (Name: file[..^Extension.Length], Text: ReadFile(file)!))
            .Select(file => new BundledExample(file.Name, file.Text.Split('\n')[0].TrimStart('#', ' '), file.Text))
            .OrderBy(example => example.Name, StringComparer.Ordinal),
    ];

    public static BundledExample? Find(string name) =>
        All.FirstOrDefault(example => example.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">There is no such example.</exception>
    public static BundledExample Get(string name) =>
        Find(name) ?? throw new InputException(new SourceLocation(name), $"no such bundled example. {HintFor(name)}");

    /// <summary>What to say of a name that is not an example's.</summary>
    public static string HintFor(string name) => Suggestion.Nearest(name, All.Select(example => example.Name)) is { } nearest
        ? $"Did you mean '{nearest}'?"
        : "'firebox examples' lists them.";

    /// <summary>The text of a bundled file, or null.</summary>
    public static string? ReadFile(string file)
    {
        if (!Files.Contains(file))
            return null;
        using var reader = new StreamReader(Library.GetManifestResourceStream(Prefix + file)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Writes an example and its data files into a folder, and returns their paths, the case's first.</summary>
    /// <exception cref="InputException">A file there differs from the one to be written. Nothing is overwritten.</exception>
    public static IReadOnlyList<string> CopyTo(string name, string folder)
    {
        var example = Get(name);
        var copies = Files.Where(file => !IsCase(file) && example.Text.Contains(file, StringComparison.Ordinal))
            .Prepend(example.Name + Extension).Select(file => (Path: Path.Combine(folder, file), Text: ReadFile(file)!))
            .ToList();
        if (copies.Find(copy => File.Exists(copy.Path) && TextFile.Read(copy.Path) != copy.Text).Path is { } edited)
            throw new InputException(
                new SourceLocation(edited), "this file exists and differs from the example. Move it, or choose another folder.");
        try
        {
            Directory.CreateDirectory(folder == "" ? "." : folder);
            foreach (var (path, text) in copies)
                File.WriteAllText(path, text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new SourceLocation(folder), $"cannot write the example: {error.Message}");
        }

        return [.. copies.Select(copy => copy.Path)];
    }

    private static bool IsCase(string file) => file.EndsWith(Extension, StringComparison.Ordinal);
}
