using Firebox.Cases;
using Firebox.Parallel;
using Firebox.Runs;

namespace Firebox.Validation.Flames;

/// <summary>A short run in memory, read through its monitors. The tests use it too.</summary>
internal sealed class Trial : IDisposable
{
    /// <summary>The keys of a perfect gas with R = 1, so that p = ρ T and c² = 1.4 T.</summary>
    public const string UnitGas = "gamma: 1.4, molar-mass: 8.31446261815324";

    private readonly HistoryRow row;
    private IReadOnlyList<double>? values;

    public Trial(string text, params string[] overrides)
        : this(CaseReader.Read(CaseSource.FromText(text), overrides), Workers.Serial)
    {
    }

    public Trial(CaseDefinition definition, Workers workers)
    {
        Solution = new Solution(new Problem(definition), workers);
        Solution.Initialise();
        row = new HistoryRow(Solution);
    }

    public Solution Solution { get; }

    /// <summary>A column of the history, now.</summary>
    public double this[string column] =>
        (values ??= row.Measure())[row.Columns.Index().First(entry => entry.Item == column).Index];

    /// <summary>Runs to a time, by default the case's end.</summary>
    public Trial Run(double? until = null)
    {
        while (Step(until))
            continue;
        return this;
    }

    /// <summary>Takes a step toward a time, by default the case's end. False if it is there already.</summary>
    public bool Step(double? until = null)
    {
        var end = until ?? Solution.Problem.Definition.Time.End!.Value;
        if (Solution.Time >= end)
            return false;
        values = null;
        Solution.Advance(end);
        return true;
    }

    public void Dispose() => Solution.Dispose();
}
