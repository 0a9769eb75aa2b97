using Firebox.Cases;
using Firebox.Chemistry;
using Firebox.Flow;
using Firebox.Mesh;
using Firebox.Output;
using Firebox.Output.Checkpoints;
using Firebox.Stepping;

namespace Firebox.Runs;

/// <summary>Writes a solution into a run's folder: its history, plotfiles and checkpoints. Every method is collective.</summary>
internal sealed class RunRecorder : IDisposable
{
    private readonly Solution solution;
    private readonly RunFolder folder;
    private readonly HistoryFile history;
    private readonly FieldName[] fields;
    private long plottedStep = -1;

    public RunRecorder(Solution solution, RunFolder folder, long resumedStep)
    {
        (this.solution, this.folder, Row) = (solution, folder, new HistoryRow(solution));
        history = HistoryFile.Open(folder, Row.Columns, resumedStep);
        fields = [.. solution.Problem.ConservedFields.Union(solution.Problem.Definition.Output.Fields)];
    }

    public HistoryRow Row { get; }

    public static CheckpointIdentity IdentityOf(Problem problem) => CheckpointIdentity.Of(
        problem.Geometry, problem.Gas.Mechanism.Species.Select(species => species.Name), MechanismFingerprint.Of(problem.Gas.Mechanism),
        problem.ConservedFields.Select(field => field.ToString()));

    public void AppendHistory()
    {
        var row = Row.Measure();
        using var charge = solution.Hierarchy.Clock.Time(SolverPart.Output);
        history.Append(row);
    }

    /// <summary>Does nothing if this step is plotted already.</summary>
    public void Plot()
    {
        if (plottedStep == solution.Step)
            return;
        using var charge = solution.Hierarchy.Clock.Time(SolverPart.Output);
        solution.Hierarchy.Load(solution.Time);
        folder.WritePlotfile(
            new PlotfileContents([.. solution.Hierarchy.Levels.Select(level => level.Layout)], [.. fields.Select(field => field.ToString())],
                solution.Time, solution.Step),
            FillPatch);
        plottedStep = solution.Step;
    }

    public void Checkpoint()
    {
        using var charge = solution.Hierarchy.Clock.Time(SolverPart.Output);
        history.Sync();
        CheckpointWriter.Write(folder, new CheckpointContents(solution.Step, solution.Time, IdentityOf(solution.Problem),
            solution.Counters.ToValues(), [.. solution.Hierarchy.Levels.Select(level => level.State)]), solution.Problem.Definition.Output.CheckpointsKept);
    }

    public void Dispose() => history.Dispose();

    private void FillPatch(int number, int patch, Block target, int thread)
    {
        var level = solution.Hierarchy.Levels[number];
        foreach (var tile in level.Tiles.Where(tile => tile.Patch == patch))
        {
            var evaluator = solution.Fields.On(level, patch, tile.Cells, solution.Time, thread);
            for (var index = 0; index < fields.Length; index++, evaluator.Arena.Count = 0)
                BlockAlgebra.Copy(evaluator.Average(fields[index]), target.Slice(index, 1), tile.Cells);
        }
    }
}
