using System.Globalization;
using Firebox.Mesh;
using Firebox.Parallel;
using Firebox.Text;
using Microsoft.Win32.SafeHandles;

namespace Firebox.Output;

/// <summary>
/// The files of a level: one for each rank that owns boxes, holding them in order. Every rank can work out where every
/// box lies, and threads write their patches side by side.
/// </summary>
internal sealed class PatchFile
{
    private readonly BoxLayout layout;

    public PatchFile(BoxLayout layout, Func<Box, long> bytes)
    {
        this.layout = layout;
        Offsets = new long[layout.Boxes.Length];
        var ends = new long[layout.Owners.Max() + 1];
        for (var box = 0; box < Offsets.Length; box++)
        {
            Offsets[box] = ends[layout.Owners[box]];
            ends[layout.Owners[box]] += bytes(layout.Boxes[box]);
        }
    }

    public delegate void PatchWriter(SafeFileHandle file, long offset, int patch, int thread);

    /// <summary>For each box, where it starts in its owner's file.</summary>
    public long[] Offsets { get; }

    public static string LevelFolder(int level) => $"Level_{level}";

    public static string Name(int rank) => "Cell_D_" + rank.ToString("D5", CultureInfo.InvariantCulture);

    /// <summary>Refuses to store a box's values of one field unless all are finite.</summary>
    public static void RequireFinite(ReadOnlySpan<double> values, Box box, Geometry geometry, string field, string path)
    {
        for (var index = 0; index < values.Length; index++)
        {
            if (double.IsFinite(values[index]))
                continue;
            var cell = box.EachCell().ElementAt(index);
            var place = Enumerable.Range(0, geometry.Dimensions)
                .Select(axis => NumberText.Format(geometry.Centre(axis, cell[axis])));
            throw new OutputException(
                $"{path} is not written: {field} is not a finite number at ({string.Join(", ", place)}) m.");
        }
    }

    /// <summary>Writes this rank's file within a plotfile or checkpoint, and flushes it to the disk.</summary>
    public void Write(string folder, int level, ThreadTeam threads, PatchWriter write)
    {
        if (layout.LocalCount == 0)
            return;
        var levelFolder = Directory.CreateDirectory(Path.Combine(folder, LevelFolder(level))).FullName;
        using var file = File.OpenHandle(Path.Combine(levelFolder, Name(layout.Rank)), FileMode.Create, FileAccess.Write);
        threads.For(layout.LocalCount, (patch, thread) => write(file, Offsets[layout.LocalBoxes[patch]], patch, thread));
        RandomAccess.FlushToDisk(file);
    }
}
