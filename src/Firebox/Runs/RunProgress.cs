namespace Firebox.Runs;

/// <summary>Where a run is, after a step of the base level.</summary>
public readonly struct RunProgress
{
    internal RunProgress(long step, double time, double stepSize, long cells, double fraction) =>
        (Step, Time, StepSize, Cells, Fraction) = (step, time, stepSize, cells, fraction);

    /// <summary>The steps taken.</summary>
    public long Step { get; }

    /// <summary>The simulated time, in seconds.</summary>
    public double Time { get; }

    /// <summary>The latest step, in seconds.</summary>
    public double StepSize { get; }

    /// <summary>The cells of all levels.</summary>
    public long Cells { get; }

    /// <summary>How much of the way to the end lies behind, from 0 to 1.</summary>
    public double Fraction { get; }
}
