using System.Reflection;
using ScottPlot;
using SkiaSharp;

namespace Firebox.Cli.Pictures;

/// <summary>
/// Letters every picture in Inter, which ships with the tool, so that pictures need no font or fontconfig on the machine.
/// </summary>
internal sealed class BundledFont : IFontResolver
{
    private const string Family = "Inter";
    private static readonly Lazy<BundledFont> Installed = new(() =>
    {
        var font = new BundledFont();
        Fonts.FontResolvers.Insert(0, font);
        Fonts.Default = Family;
        return font;
    });

    private readonly byte[] file = ReadFontFile();

    public static void Install() => _ = Installed.Value;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface();

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => CreateTypeface();

    // The package holds one archive: the length of an index, the index (version, count, then name, offset and size), the files.
    private static byte[] ReadFontFile()
    {
        var package = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "fonts", "Avalonia.Fonts.Inter.dll"));
        using var archive = new BinaryReader(package.GetManifestResourceStream("!AvaloniaResources")!);
        var (indexLength, _, count) = (archive.ReadInt32(), archive.ReadInt32(), archive.ReadInt32());
        var entries = Enumerable.Range(0, count).Select(
            _ => (Name: archive.ReadString(), Offset: archive.ReadInt32(), Size: archive.ReadInt32()));
        var regular = entries.First(entry => entry.Name.EndsWith("/Inter-Regular.ttf", StringComparison.Ordinal));
        archive.BaseStream.Position = sizeof(int) + indexLength + regular.Offset;
        return archive.ReadBytes(regular.Size);
    }

    private SKTypeface CreateTypeface() => SKTypeface.FromData(SKData.CreateCopy(file));
}
