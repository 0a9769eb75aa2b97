using Firebox.Flow.States;
using Firebox.Formulas;
using Firebox.Mesh;

namespace Firebox.Flow;

/// <summary>Gives the gas at a batch of points, of which the first <paramref name="count"/> are real.</summary>
internal delegate void PointStates(in FormulaPoint point, int count, ref GasState state);

/// <summary>
/// Cell averages of the conserved values of a state given at points, by the three-point Gauss rule on each axis.
/// </summary>
internal static unsafe class InitialAverages
{
    private static ReadOnlySpan<double> Offsets => [-0.3872983346207417, 0, 0.3872983346207417];

    private static ReadOnlySpan<double> Weights => [5.0 / 18, 8.0 / 18, 5.0 / 18];

    public static void Fill(Gas gas, PointStates states, in Block target, Box cells, Geometry geometry)
    {
        var count = gas.Components;
        var memory = stackalloc Lanes[3 * count];
        Lanes* sum = memory, conserved = memory + count;
        var given = new GasState(conserved + count, conserved + count + gas.Dimensions);
        var points = new Box(default, IntVector.Uniform(2, gas.Dimensions));
        foreach (var row in cells.Rows())
        {
            for (var cell = row; cell.X <= cells.Upper.X; cell += new IntVector(Lanes.Count))
            {
                var lanes = Math.Min(Lanes.Count, cells.Upper.X + 1 - cell.X);
                new Span<Lanes>(sum, count).Clear();
                foreach (var index in points.Cells())
                {
                    var (point, weight) = (default(FormulaPoint), 1.0);
                    for (var axis = 0; axis < gas.Dimensions; axis++)
                    {
                        var position = Splat(cell[axis]) + (axis == 0 ? Lanes.Indices : Lanes.Zero)
                            + (0.5 + Offsets[index[axis]]);
                        point[axis] = position * geometry.Spacing(axis) + geometry.Lower(axis);
                        weight *= Weights[index[axis]];
                    }
                    states(point, lanes, ref given);
                    ConservedState.From(gas, given, conserved);
                    for (var component = 0; component < count; component++)
                        sum[component] = Fma(weight, conserved[component], sum[component]);
                }
                sum[Gas.Density] = StateMeasures.Of(gas, sum).Density;
                for (var component = 0; component < count; component++)
                    StoreFirst(target.At(cell, component), sum[component], lanes);
            }
        }
    }
}
