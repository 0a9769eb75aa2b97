namespace Firebox.Runs;

/// <summary>Why a run ended.</summary>
public enum RunStatus
{
    /// <summary>It reached <c>time.end</c> or <c>time.max-steps</c>.</summary>
    Completed,

    /// <summary>It was cancelled or reached <c>time.max-wall-time</c>, and can be resumed.</summary>
    Stopped,
}

/// <summary>How a run ended. Its last state is plotted and checkpointed.</summary>
public sealed class RunResult
{
    internal RunResult(RunStatus status, string folder, long steps, double time, TimeSpan wallTime,
        IReadOnlyList<string> warnings) =>
        (Status, Folder, Steps, Time, WallTime, Warnings) = (status, folder, steps, time, wallTime, warnings);

    /// <summary>Why it ended.</summary>
    public RunStatus Status { get; }

    /// <summary>The folder that holds its output.</summary>
    public string Folder { get; }

    /// <summary>The steps of the base level, those before a resume included.</summary>
    public long Steps { get; }

    /// <summary>The simulated time, in seconds.</summary>
    public double Time { get; }

    /// <summary>How long it ran since it was started or resumed.</summary>
    public TimeSpan WallTime { get; }

    /// <summary>Every warning that it gave, those before a resume included.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
