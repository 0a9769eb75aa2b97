using Firebox.Cases;
using Firebox.Cases.Reading;
using Firebox.Runs.Comparison;
using Firebox.Text;

namespace Firebox.Runs.Convergence;

/// <summary>One run of a ladder.</summary>
/// <param name="Value">Its cells on the first axis, or its step.</param>
/// <param name="Size">What its error goes as a power of: the spacing or the step.</param>
/// <param name="Overrides">What makes it from the case.</param>
internal sealed record Rung(double Value, double Size, string[] Overrides);

/// <summary>Turns a list of cell counts or steps into runs, coarsest first.</summary>
internal static class Ladder
{
    /// <summary>
    /// The other axes keep their proportion to the first, and a fixed or capped step keeps its own to the spacing.
    /// </summary>
    public static Rung[] OfCells(CaseDefinition definition, IEnumerable<double> counts, SourceLocation location)
    {
        var cells = definition.Domain.Cells;
        var sorted = Sorted(counts, location);
        if (sorted.Any(count => !double.IsInteger(count) || count is < DomainReader.FewestCells or > DomainReader.MostCells))
            throw new InputException(location,
                $"each count is a whole number from {DomainReader.FewestCells} to {DomainReader.MostCells}.");
        long[][] grids = [.. sorted.Select(count => cells.Select(own => Scale(own, (long)count)).ToArray())];
        foreach (var (coarse, fine) in grids.Zip(grids.Skip(1)))
        {
            if (!coarse.Zip(fine).All(pair => PlotfileComparison.CanCompare(pair.First, pair.Second)))
            {
                throw new InputException(location,
                    $"grids of {coarse[0]} and {fine[0]} cells do not nest. Choose a simple ratio, such as 1:2 or 2:3.");
            }
        }
        return [.. grids.Select(grid => new Rung(grid[0], 1.0 / grid[0], [.. OverridesFor(grid)]))];

        long Scale(int own, long count) => own * count % cells[0] == 0 ? own * count / cells[0] : throw new InputException(
            location, $"{count} cells along x do not scale the grid of {string.Join(" × ", cells)} to whole numbers.");

        IEnumerable<string> OverridesFor(long[] grid)
        {
            yield return $"domain.cells=[{string.Join(',', grid)}]";
            if (definition.Time.Dt is { } step)
                yield return $"time.dt={NumberText.Format(step * cells[0] / grid[0])}";
            if (definition.Time.MaxDt is { } cap)
                yield return $"time.max-dt={NumberText.Format(cap * cells[0] / grid[0])}";
        }
    }

    public static Rung[] OfSteps(CaseDefinition definition, IEnumerable<double> steps, SourceLocation location)
    {
        var sorted = Sorted(steps, location);
        if (sorted[0] <= 0)
            throw new InputException(location, "each step must be positive.");
        if (sorted[^1] > definition.Time.End)
            throw new InputException(location, $"a step of {NumberText.Format(sorted[^1])} s is longer than the whole run.");
        string[] uncapped = definition.Time.MaxDt is null ? [] : ["time.max-dt=null"];
        return [.. sorted.Reverse().Select(step => new Rung(step, step, [$"time.dt={NumberText.Format(step)}", .. uncapped]))];
    }

    private static double[] Sorted(IEnumerable<double> values, SourceLocation location) => values.Order().ToArray() switch
    {
        { Length: < 2 } => throw new InputException(location, "give two or more values, with commas between. Three give a rate."),
        var sorted when sorted.Distinct().Count() < sorted.Length =>
            throw new InputException(location, "a value is given twice."),
        var sorted => sorted,
    };
}
