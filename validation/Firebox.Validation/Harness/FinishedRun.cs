using System.Globalization;
using Firebox.Cases;
using Firebox.Output;
using Firebox.Output.Sampling;
using Firebox.Runs.Comparison;

namespace Firebox.Validation.Harness;

/// <summary>Reads what a run has written. Its processor time is that of all threads, and of all sittings.</summary>
internal sealed record FinishedRun(string Folder, CaseDefinition Case, double ProcessorSeconds)
{
    public Plotfile Last => Plotfile.Open(Folder);

    public RunSummary Summary => RunSummary.Read(Folder);

    /// <summary>A column of the history, such as <c>time</c> or a monitor.</summary>
    public double[] History(string column)
    {
        var lines = File.ReadAllLines(Path.Combine(Folder, RunFolder.HistoryName));
        var index = Csv.ParseHeader(lines[0]).IndexOf(column);
        return [.. lines.Skip(1).Select(line => line.Split(',')[index])
            .Select(cell => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture))];
    }

    public FieldDifference DifferenceFrom(FinishedRun other, string field) =>
        PlotfileComparison.Compare(Last, other.Last, [field])[0];

    /// <summary>The finest cells of the last state along the one axis that is not fixed.</summary>
    public Line Line(string field, params (int Axis, double Coordinate)[] position)
    {
        var plotfile = Last;
        var sample = new LineSample(new Section(plotfile, position.ToDictionary()));
        return new Line(
            sample.Centres(sample.Axis), [.. sample.Levels.Select(level => plotfile.Levels[level].Spacing[sample.Axis])],
            sample.Read(plotfile.Component(field)));
    }
}

internal sealed record Line(double[] Centres, double[] Widths, double[] Values);
