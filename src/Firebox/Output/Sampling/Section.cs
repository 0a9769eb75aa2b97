using Firebox.Mesh;
using Firebox.Text;

namespace Firebox.Output.Sampling;

/// <summary>The part of a box that a <see cref="Section"/> passes through.</summary>
internal readonly record struct SectionPiece(int Level, PlotfileBox Source, Box Cells)
{
    public double[] Read(int component) => Source.Read(component, Cells);
}

/// <summary>The cells of a plotfile that hold a line or a plane. On a face between two cells, it takes the upper one.</summary>
internal sealed class Section
{
    // In cells: a position given in decimals must not fall short of the face that it names.
    private const double Slack = 1e-7;

    /// <summary>Fixes the coordinates of some axes, and leaves the others free.</summary>
    public Section(Plotfile plotfile, IReadOnlyDictionary<int, double> position)
    {
        Plotfile = plotfile;
        Position = position;
        FreeAxes = [.. Enumerable.Range(0, plotfile.Dimensions).Where(axis => !position.ContainsKey(axis))];
        var finest = plotfile.Levels[^1];
        var cut = finest.Geometry.Domain;
        foreach (var (axis, coordinate) in position)
        {
            var index = CellAt(finest.Geometry, axis, coordinate);
            cut = cut.WithRange(axis, index, index);
        }
        Pieces =
        [
            .. plotfile.Levels.SelectMany((level, index) => level.Boxes.Select(box =>
                    new SectionPiece(index, box, box.Box.Intersect(cut.CoarsenBy(finest.Resolution.Over(level.Resolution))))))
                .Where(piece => !piece.Cells.IsEmpty),
        ];
    }

    public Plotfile Plotfile { get; }

    public IReadOnlyDictionary<int, double> Position { get; }

    public int[] FreeAxes { get; }

    /// <summary>Coarsest level first.</summary>
    public SectionPiece[] Pieces { get; }

    public static string AxisName(int axis) => "xyz"[axis..(axis + 1)];

    /// <summary>
    /// A section with no more than so many free axes. Of those not given, the ones with the fewest cells, and then the last,
    /// are fixed at the domain's middle.
    /// </summary>
    public static Section Through(Plotfile plotfile, int freeAxes, IReadOnlyDictionary<int, double>? given = null)
    {
        var position = given?.ToDictionary() ?? [];
        var open = Enumerable.Range(0, plotfile.Dimensions).Except(position.Keys)
            .OrderByDescending(axis => plotfile.Levels[0].Cells[axis]);
        foreach (var axis in open.Skip(freeAxes).ToArray())
            position[axis] = (plotfile.Lower[axis] + plotfile.Upper[axis]) / 2;
        return new Section(plotfile, position);
    }

    /// <summary>Where a piece starts and ends on an axis, as fractions of the domain.</summary>
    public (double Start, double End) Span(SectionPiece piece, int axis)
    {
        double cells = Plotfile.Levels[piece.Level].Cells[axis];
        return (piece.Cells.Lower[axis] / cells, (piece.Cells.Upper[axis] + 1) / cells);
    }

    private int CellAt(Geometry geometry, int axis, double coordinate)
    {
        var cells = geometry.Domain.Length(axis);
        var place = (coordinate - geometry.Lower(axis)) / geometry.Spacing(axis);
        if (place >= -Slack && place <= cells + Slack)
            return Math.Min((int)(place + Slack), cells - 1);
        throw new InputException(
            new SourceLocation(Plotfile.Path),
            $"{AxisName(axis)} = {NumberText.Format(coordinate)} is outside the domain, which runs from "
            + $"{NumberText.Format(geometry.Lower(axis))} to {NumberText.Format(geometry.Upper(axis))}.");
    }
}
