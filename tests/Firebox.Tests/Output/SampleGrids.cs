using Firebox.Mesh;
using Firebox.Output;
using Firebox.Parallel;

namespace Firebox.Tests.Output;

/// <summary>A field's value on a cell of a level.</summary>
internal delegate double CellValue(Geometry geometry, IntVector cell, int field);

/// <summary>Small hierarchies, and plotfiles of known values on them.</summary>
internal static class SampleGrids
{
    public static readonly string[] Names =
    [
        "density", "xmom", "temperature", "x_velocity", "Y(H2)", "rho_Y(CH2(S))", "Y(C3H5-A)",
    ];

    /// <summary>Unequal spacing on every axis; x and z are periodic.</summary>
    public static Geometry Domain(int dimensions, params int[] cells) => new(
        new[] { -0.002, 0.001, 0.0 }[..dimensions], new[] { 0.004, 0.004, 0.005 }[..dimensions],
        (cells.Length > 0 ? cells : [12, 8, 4])[..dimensions], new[] { true, false, true }[..dimensions]);

    /// <summary>Three levels of two, two and one boxes, dealt out to the ranks in turn from the last.</summary>
    public static BoxLayout[] ThreeLevels(int dimensions, Communicator ranks = null)
    {
        Box Cut(int x0, int x1, int y0, int y1, int z0, int z1) =>
            new(new(x0, dimensions > 1 ? y0 : 0, dimensions > 2 ? z0 : 0),
                new(x1, dimensions > 1 ? y1 : 0, dimensions > 2 ? z1 : 0));
        Box[][] boxes =
        [
            [Cut(0, 4, 0, 7, 0, 3), Cut(5, 11, 0, 7, 0, 3)],
            [Cut(12, 17, 4, 13, 2, 7), Cut(4, 11, 2, 11, 2, 7)],
            [Cut(16, 27, 12, 19, 6, 11)],
        ];
        return Layouts(Domain(dimensions), boxes, ranks);
    }

    public static BoxLayout[] Layouts(Geometry geometry, Box[][] boxes, Communicator ranks = null)
    {
        var (rank, size) = (ranks?.Rank ?? 0, ranks?.Size ?? 1);
        var layouts = new BoxLayout[boxes.Length];
        for (var level = 0; level < boxes.Length; level++, geometry = geometry.Refine())
            layouts[level] = new BoxLayout(
                geometry, boxes[level], [.. boxes[level].Select((_, box) => size - 1 - (box + level) % size)], rank);
        return layouts;
    }

    public static BoxLayout[] Uniform(Geometry geometry) => [new BoxLayout(geometry, [geometry.Domain])];

    /// <summary>Differs for every level, cell and field, and uses all the bits of a double.</summary>
    public static double Tag(Geometry geometry, IntVector cell, int field) =>
        (1 + cell.X + 100 * cell.Y + 10_000 * cell.Z + 1_000_000 * field + 10_000_000.0 * geometry.Domain.Length(0)) / 7;

    public static string Write(
        string path, BoxLayout[] levels, CellValue value = null, string[] names = null,
        double time = 1.25e-6, Workers workers = null)
    {
        var contents = new PlotfileContents(levels, names
            ?? Names, time, Math.Max(0, StepFolder.Plotfiles.StepOf(Path.GetFileName(path))));
        PlotfileWriter.Write(path, contents, (level, _, target, _) => Fill(target, target.Box, levels[level].Geometry, value),
            workers ?? Workers.Serial);
        return path;
    }

    public static void Fill(Block target, Box cells, Geometry geometry, CellValue value = null)
    {
        for (var field = 0; field < target.Components; field++)
        {
            foreach (var cell in cells.Cells())
                target[cell, field] = (value ?? Tag)(geometry, cell, field);
        }
    }

    /// <summary>The names within a folder, in order.</summary>
    public static string[] Listing(string folder) =>
        [.. Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
