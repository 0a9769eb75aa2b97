using System.Numerics;
using Firebox.Parallel;

namespace Firebox.Mesh;

/// <summary>The cells of this rank's patches that ask for refinement. Threads may tag at the same time.</summary>
internal sealed class TagSet(BoxLayout layout)
{
    private readonly bool[][] tags = [.. layout.LocalBoxes.Select(box => new bool[layout.Boxes[box].CellCount])];

    public void Set(int localPatch, IntVector cell) => Row(localPatch, cell)[0] = true;

    /// <summary>
    /// Tags the cells along x from a first one where a mask is set, looking at no more than <paramref name="count"/> lanes.
    /// </summary>
    public void Set(int localPatch, IntVector firstCell, Lanes mask, int count)
    {
        if (!Any(mask))
            return;
        var row = Row(localPatch, firstCell);
        for (var lane = 0; lane < Math.Min(count, Lanes.Count); lane++)
        {
            if (Vector.AsVectorInt64(mask)[lane] != 0)
                row[lane] = true;
        }
    }

    /// <summary>The bricks that hold a tag of this rank, or a cell within the buffer of one.</summary>
    public BrickSet Bricks(int buffer, ThreadTeam threads)
    {
        var sets = Enumerable.Range(0, threads.ThreadCount).Select(_ => new BrickSet(layout.Geometry)).ToArray();
        threads.For(tags.Length, (patch, thread) => AddRuns(patch, buffer, sets[thread]));
        foreach (var set in sets[1..])
            sets[0].Add(set);
        return sets[0];
    }

    private void AddRuns(int patch, int buffer, BrickSet bricks)
    {
        Box? pending = null;
        foreach (var first in layout.ValidBox(patch).Rows())
        {
            var row = Row(patch, first);
            for (var end = 0; row[end..].IndexOf(true) is >= 0 and var skipped;)
            {
                var start = end + skipped;
                end = row[start..].IndexOf(false) is >= 0 and var length ? start + length : row.Length;
                var run = new Box(first, first).WithRange(0, first.X + start, first.X + end - 1);
                if (pending?.Beyond(1, 1) == run)
                    run = run.Hull(pending.Value);
                else
                    Flush();
                pending = run;
            }
        }
        Flush();

        void Flush()
        {
            if (pending is { } cells)
                bricks.AddCells(cells.Grow(buffer, layout.Geometry.Dimensions));
        }
    }

    // From a cell to the end of its row.
    private Span<bool> Row(int patch, IntVector cell)
    {
        var box = layout.ValidBox(patch);
        if (!box.Contains(cell))
            throw new ArgumentOutOfRangeException(nameof(cell), cell, "Only the valid cells of a patch can be tagged.");
        var (offset, size) = (cell - box.Lower, box.Size);
        return tags[patch].AsSpan(offset.X + size.X * (offset.Y + size.Y * offset.Z), size.X - offset.X);
    }
}
