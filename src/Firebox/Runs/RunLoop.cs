using System.Diagnostics;
using System.Text.Json;
using Firebox.Cases;
using Firebox.Output;
using Firebox.Output.Checkpoints;
using Firebox.Output.Report;
using Firebox.Parallel;
using Firebox.Stepping;
using Firebox.Text;

namespace Firebox.Runs;

/// <summary>Takes a problem from its start, or from a checkpoint, to its end, and records it. All ranks run it together.</summary>
internal sealed class RunLoop(Problem problem, RunOptions options, Workers workers)
{
    private readonly Stopwatch wall = Stopwatch.StartNew();
    private readonly List<string> warnings = [];

    private TimeDefinition Limits => problem.Definition.Time;

    public RunResult Run(IProgress<RunProgress>? progress, CancellationToken stop)
    {
        var path = options.Folder ?? Path.Combine("runs", problem.Definition.Name);
        foreach (var warning in problem.Definition.Warnings)
            Warn(warning);

        // A fault in the initial state or an inflow must come to light before anything is written or overwritten.
        using var solution = new Solution(problem, workers, Warn);
        if (!options.Resume)
            Start(solution);
        using var folder = RunFolder.Open(path, options.Resume ? EarlierRun.Resume : options.Overwrite ? EarlierRun.Overwrite : EarlierRun.Refuse, workers);
        var resumedStep = options.Resume ? Resume(solution, folder) : -1;
        folder.WriteCase(problem.Definition.Text);
        using var recorder = new RunRecorder(solution, folder, resumedStep);
        if (resumedStep < 0)
        {
            recorder.AppendHistory();
            recorder.Plot();
        }
        try
        {
            var status = March(solution, recorder, progress, stop);
            Finish(solution, recorder, folder, status.ToString().ToLowerInvariant(), null);
            return new RunResult(status, Path.GetFullPath(path), solution.Step, solution.Time, wall.Elapsed, [.. warnings]);
        }
        catch (Exception failure) when (failure is RunFailedException or InputException)
        {
            Finish(solution, recorder, folder, "failed", failure.Message);
            throw;
        }
    }

    private static void Start(Solution solution)
    {
        solution.Initialise();
        solution.Prepare();
    }

    private long Resume(Solution solution, RunFolder folder)
    {
        var checkpoint = Checkpoint.FindNewest(folder, RunRecorder.IdentityOf(problem), Warn);
        if (checkpoint is null)
            Start(solution);
        else
            solution.Restore(checkpoint);
        folder.DiscardAfter(checkpoint?.Step ?? -1);
        return checkpoint?.Step ?? -1;
    }

    private RunStatus March(Solution solution, RunRecorder recorder, IProgress<RunProgress>? progress, CancellationToken stop)
    {
        var plots = new OutputSchedule(problem.Definition.Output.PlotEvery, solution.Time);
        var checkpoints = new OutputSchedule(problem.Definition.Output.CheckpointEvery, solution.Time);
        var end = Limits.End ?? double.PositiveInfinity;
        while (!OutputSchedule.Reached(solution.Time, end) && !(solution.Step >= Limits.MaxSteps))
        {
            if (workers.Ranks.AnyRank(stop.IsCancellationRequested || wall.Elapsed >= Limits.MaxWallTime))
                return RunStatus.Stopped;
            var next = Math.Min(plots.Next, checkpoints.Next);
            solution.Advance(OutputSchedule.Reached(next, end) ? end : next);
            recorder.AppendHistory();
            if (plots.IsDue(solution.Time))
                recorder.Plot();
            if (checkpoints.IsDue(solution.Time))
                recorder.Checkpoint();
            var done = Math.Max(solution.Time / end, (double?)solution.Step / Limits.MaxSteps ?? 0);
            progress?.Report(new RunProgress(solution.Step, solution.Time, solution.Counters.LastStep, solution.CellCount, Math.Min(done, 1)));
        }
        return RunStatus.Completed;
    }

    private void Finish(Solution solution, RunRecorder recorder, RunFolder folder, string status, string? message)
    {
        recorder.Plot();
        recorder.Checkpoint();
        folder.WriteSummary(new RunSummary
        {
            Case = problem.Definition.Name,
            Status = status,
            Message = message,
            Steps = solution.Step,
            Time = solution.Time,
            WallSeconds = wall.Elapsed.TotalSeconds,
            CellSteps = solution.Counters.CellSteps,
            RejectedSteps = solution.Counters.RejectedSteps,
            SecondsByPart = Enum.GetValues<SolverPart>().ToDictionary(
                part => JsonNamingPolicy.SnakeCaseLower.ConvertName(part.ToString()), solution.Hierarchy.Clock.Seconds),
            Threads = workers.Threads.ThreadCount,
            Ranks = workers.Ranks.Size,
            Warnings = [.. warnings],
        });
        workers.Ranks.OnRoot(folder.Path, () => ReportWriter.Write(folder.Path));
    }

    private void Warn(string warning)
    {
        lock (warnings)
            warnings.Add(warning);
        options.OnWarning?.Invoke(warning);
    }
}
