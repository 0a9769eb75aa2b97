using Firebox.Mesh;

namespace Firebox.Stepping;

/// <summary>A piece of a patch that one thread takes at a time. How patches are cut never changes a result.</summary>
/// <param name="Patch">The local patch.</param>
/// <param name="Cells">Whole cells of the coarser level, and four or more on each side.</param>
/// <param name="Exposed">The cells that are not so deep under the finer level that nothing reads them.</param>
/// <param name="Hidden">The cells that are not exposed.</param>
/// <param name="Covered">The cells under the finer level.</param>
/// <param name="Uncovered">The cells that are not covered.</param>
internal sealed record Tile(int Patch, Box Cells, Box[] Exposed, Box[] Hidden, Box[] Covered, Box[] Uncovered)
{
    public bool IsHidden => Exposed.Length == 0;

    /// <summary>The tile of some of these cells.</summary>
    public Tile Part(Box cells) =>
        new(Patch, cells, Within(Exposed, cells), Within(Hidden, cells), Within(Covered, cells), Within(Uncovered, cells));

    private static Box[] Within(Box[] boxes, Box cells) =>
        [.. boxes.Select(box => box.Intersect(cells)).Where(box => !box.IsEmpty)];
}
