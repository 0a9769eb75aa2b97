using Firebox.Formulas;
using Firebox.Mesh;

namespace Firebox.Flow.Fields;

/// <summary>The value of a formula at a point, by cubic interpolation between cell centres.</summary>
internal static class Probe
{
    /// <summary>The cell that holds a position. That on a finer level is always one of its children.</summary>
    public static IntVector CellOf(Geometry geometry, IReadOnlyList<double> position)
    {
        var cell = default(IntVector);
        for (var axis = 0; axis < geometry.Dimensions; axis++)
            cell = cell.With(axis, Math.Clamp((int)Math.Floor(InCells(geometry, position, axis)), 0, geometry.Domain.Upper[axis]));
        return cell;
    }

    /// <summary>The evaluator is on the one cell that holds the position. A formula with differences is interpolated linearly.</summary>
    public static double Interpolate(FieldEvaluator evaluator, Formula formula, Geometry geometry, IReadOnlyList<double> position)
    {
        var halo = 2;
        for (var index = 0; index < formula.Inputs.Count; index++)
            halo = formula.Inputs[index] is DifferenceInput ? 1 : halo;
        var values = evaluator.AtCentres(formula, halo);
        var below = default(IntVector);
        for (var axis = 0; axis < geometry.Dimensions; axis++)
            below = below.With(axis, Math.Clamp((int)Math.Floor(InCells(geometry, position, axis) - 0.5), -1, geometry.Domain.Upper[axis]));
        var stencil = new Box(below - IntVector.Uniform(halo - 1, geometry.Dimensions), below + IntVector.Uniform(halo, geometry.Dimensions));
        var sum = 0.0;
        foreach (var cell in stencil.Cells())
        {
            var weight = 1.0;
            for (var axis = 0; axis < geometry.Dimensions; axis++)
            {
                for (var other = stencil.Lower[axis]; other <= stencil.Upper[axis]; other++)
                    weight *= other == cell[axis] ? 1 : (InCells(geometry, position, axis) - 0.5 - other) / (cell[axis] - other);
            }
            sum += weight * values[cell, 0];
        }
        return sum;
    }

    private static double InCells(Geometry geometry, IReadOnlyList<double> position, int axis) =>
        (position[axis] - geometry.Lower(axis)) / geometry.Spacing(axis);
}
