using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Firebox.Cases;
using Firebox.Output;
using Firebox.Parallel;
using Firebox.Runs;

namespace Firebox.Validation.Harness;

/// <summary>
/// Runs the cases of one validation, each in a folder named by its text. A finished run is used again, by every size that
/// asks for it, and an unfinished one goes on from its checkpoint.
/// </summary>
internal sealed class Bench(string folder, Size size, Workers workers, TextWriter log, CancellationToken stop)
{
    private static readonly TimeSpan BetweenCheckpoints = TimeSpan.FromMinutes(5);
    private static readonly Guid ThisBuild = typeof(Problem).Module.ModuleVersionId;

    private readonly Dictionary<string, FinishedRun> used = [];
    private readonly TimeSpan start = Environment.CpuUsage.TotalTime;
    private double secondsInRuns;

    public Size Size => size;

    /// <summary>That of the runs, whenever they were made, and of all else since the bench was set up.</summary>
    public double ProcessorSeconds =>
        used.Values.Sum(run => run.ProcessorSeconds) + (Environment.CpuUsage.TotalTime - start).TotalSeconds - secondsInRuns;

    public T Pick<T>(T quick, T standard, T large, T full) =>
        size switch { Size.Quick => quick, Size.Standard => standard, Size.Large => large, _ => full };

    /// <summary>Runs a bundled example or a case file. The overrides are those of <c>--set</c>.</summary>
    public FinishedRun Run(string example, params string[] overrides) => Run(CaseSource.Find(example), overrides);

    /// <exception cref="OperationCanceledException">A signal has stopped the run, which is checkpointed.</exception>
    public FinishedRun Run(CaseSource source, params string[] overrides)
    {
        var definition = CaseReader.Read(source, overrides);
        var path = Path.Combine(folder, $"{definition.Name}-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(definition.Text)):x16}");
        if (used.TryGetValue(path, out var known))
            return known;
        var notes = path + ".json";
        var effort = Directory.Exists(path) && File.Exists(notes)
            ? JsonSerializer.Deserialize<Effort>(File.ReadAllText(notes))!
            : new Effort(ThisBuild, 0, IsFinished: false);
        log.WriteLine($"  {(effort.IsFinished ? "reusing" : "running")} {string.Join(' ', overrides.Prepend(definition.Name))}"
            + (effort.Build == ThisBuild ? "" : " (from another build of the solver: --fresh runs it again)"));
        while (!effort.IsFinished)
        {
            stop.ThrowIfCancellationRequested();
            var before = Environment.CpuUsage.TotalTime;
            var isFinished = RunAWhile(new Problem(definition), path);
            var seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            (effort, secondsInRuns) = (new Effort(effort.Build, effort.Seconds + seconds, isFinished), secondsInRuns + seconds);
            StoredFile.Replace(notes, stream => JsonSerializer.Serialize(stream, effort));
        }
        return used[path] = new FinishedRun(path, definition, effort.Seconds);
    }

    // Checkpoints by simulated time would change the steps, so a long run is stopped and resumed instead.
    private bool RunAWhile(Problem problem, string path)
    {
        using var pause = CancellationTokenSource.CreateLinkedTokenSource(stop);
        pause.CancelAfter(BetweenCheckpoints);
        var options = new RunOptions { Folder = path, Resume = Directory.Exists(path) };
        var result = RunLoop.Run(problem, options, workers, null, pause.Token);
        return result.Status == RunStatus.Completed || !pause.IsCancellationRequested;
    }

    private sealed record Effort(Guid Build, double Seconds, bool IsFinished);
}
