using Firebox.Cases;
using Firebox.Mesh;
using Firebox.Parallel;
using Firebox.Validation.Flames;

namespace Firebox.Tests.Runs.Boundaries;

/// <summary>
/// A viscous flow of two species with no symmetry, in a box whose own axes a, b, c lie along any of x, y, z, either way.
/// A finer level covers two opposite corners.
/// </summary>
internal sealed class TurnedBox(string[] faces, int[] axes, int[] signs)
{
    private static readonly int[] Cells = [12, 8, 8];

    private int Dimensions => axes.Length;

    /// <summary>The conserved averages of the base level after some steps, in the order of the box's own axes.</summary>
    public double[] Run(int steps, Workers workers, params string[] overrides)
    {
        using var trial = new Trial(CaseReader.Read(CaseSource.FromText(Text()), overrides), workers);
        for (var step = 0; step < steps; step++)
            trial.Step();
        var level = trial.Solution.Hierarchy.Levels[0];
        var values = new List<double>();
        foreach (var own in new Box(default, new IntVector(Cells[0] - 1, Cells[1] - 1, Dimensions == 3 ? Cells[2] - 1 : 0))
            .Cells())
        {
            var cell = default(IntVector);
            for (var axis = 0; axis < Dimensions; axis++)
                cell = cell.With(axes[axis], signs[axis] > 0 ? own[axis] : Cells[axis] - 1 - own[axis]);
            var state =
                level.State[Enumerable.Range(0, level.Layout.LocalCount).First(p => level.Layout.ValidBox(p).Contains(cell))];
            for (var component = 0; component < state.Components; component++)
            {
                var axis = component - 1;
                values.Add(axis >= 0 && axis < Dimensions ? signs[axis] * state[cell, 1 + axes[axis]] : state[cell, component]);
            }
        }
        return [.. values];
    }

    public string Text() => $$"""
        gas: { {{Trial.UnitGas}}, species: [A, B], transport: {viscosity: 0.02, prandtl: 0.7, schmidt: 0.9} }
        domain: {lower: {{List(_ => "-1")}}, upper: {{List(_ => "1")}}, cells: {{List(axis => $"{Cells[axis]}")}} }
        define:
          a: {{Coordinate(0)}}
          b: {{Coordinate(1)}}
          c: {{Coordinate(2)}}
          wave: sin(2 * a + 1.3 * b - 0.9 * c + 3 * t + 0.4)
          swell: cos(a - 1.7 * b + 1.1 * c - t)
        boundaries:
          {{string.Join("\n  ", Enumerable.Range(0, 2 * Dimensions).Select(Face))}}
        initial:
          pressure: 1 + 0.05 * swell
          temperature: 1 + 0.2 * wave
          velocity: {{Vector(axis => $"0.1 * wave + {axis - 1} * 0.15 * swell")}}
          Y: {A: 0.5 + 0.3 * swell, B: rest}
        refinement:
          levels: 1
          regions: [{{Corner(-1)}}, {{Corner(1)}}]
        time: {end: 100, dt: 0.02}
        """;

    private string Coordinate(int axis) => axis < Dimensions ? $"{signs[axis]} * {"xyz"[axes[axis]]}" : "0";

    private string List(Func<int, string> ofOwnAxis) =>
        $"[{string.Join(", ", Enumerable.Range(0, Dimensions).Select(axis => ofOwnAxis(Array.IndexOf(axes, axis))))}]";

    private string Vector(Func<int, string> ofOwnAxis) => List(axis => $"{signs[axis]} * ({ofOwnAxis(axis)})");

    private string Corner(int side) => $"{{level: 1, lower: {List(axis => side * signs[axis] < 0 ? "-1" : "0")}, "
        + $"upper: {List(axis => side * signs[axis] < 0 ? "0" : "1")}}}";

    private string Face(int face)
    {
        var (normal, inward) = (face / 2, 1 - 2 * (face % 2));
        var condition = faces[face] switch
        {
            "belt" => "{type: wall, temperature: 1.1 + 0.1 * swell, "
                + $"velocity: {Vector(axis => axis == normal ? "0" : "0.2 * wave")}}}",
            "inflow" => "{type: inflow, temperature: 1 + 0.1 * swell, Y: {A: 0.5 + 0.2 * wave, B: rest}, "
                + $"velocity: {Vector(axis => axis == normal ? $"{inward} * (0.1 + 0.15 * wave)" : "0.1 * swell")}}}",
            "outflow" => "{type: outflow, pressure: 1 + 0.02 * wave}",
            var plain => plain,
        };
        return $"{"xyz"[axes[normal]]}-{(inward * signs[normal] > 0 ? "lower" : "upper")}: {condition}";
    }
}
