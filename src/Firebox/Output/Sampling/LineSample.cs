using Firebox.Mesh;

namespace Firebox.Output.Sampling;

/// <summary>The finest cells at each place along a section with one free axis, in rising order.</summary>
internal sealed class LineSample
{
    private readonly Section section;
    private readonly Leaf[] leaves;

    public LineSample(Section section)
    {
        this.section = section;
        Axis = section.FreeAxes.Single();
        var levels = section.Plotfile.Levels;
        var covered = section.Pieces.Where(piece => piece.Level > 0).SelectMany(piece =>
        {
            var ratio = levels[piece.Level].Resolution.Over(levels[piece.Level - 1].Resolution);
            return piece.Cells.CoarsenBy(ratio).EachCell().Select(cell => (piece.Level - 1, cell));
        }).ToHashSet();
        leaves =
        [
            .. section.Pieces
                .SelectMany((piece, index) =>
                    piece.Cells.EachCell().Select((cell, offset) => new Leaf(piece.Level, cell, index, offset)))
                .Where(leaf => !covered.Contains((leaf.Level, leaf.Cell)))
                .OrderBy(leaf => Centre(leaf, Axis)),
        ];
    }

    public int Axis { get; }

    public int[] Levels => Array.ConvertAll(leaves, leaf => leaf.Level);

    /// <summary>One coordinate of the cells' centres.</summary>
    public double[] Centres(int axis) => Array.ConvertAll(leaves, leaf => Centre(leaf, axis));

    public double[] Read(int component)
    {
        var pieces = Array.ConvertAll(section.Pieces, piece => piece.Read(component));
        return Array.ConvertAll(leaves, leaf => pieces[leaf.Piece][leaf.Offset]);
    }

    private double Centre(Leaf leaf, int axis) => section.Plotfile.Levels[leaf.Level].Geometry.Centre(axis, leaf.Cell[axis]);

    private readonly record struct Leaf(int Level, IntVector Cell, int Piece, int Offset);
}
