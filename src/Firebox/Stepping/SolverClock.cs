using System.Diagnostics;

namespace Firebox.Stepping;

internal enum SolverPart
{
    SetUp,
    Fluxes,
    Reactions,
    GhostCells,
    Quadrature,
    LevelCoupling,
    Regridding,
    Diagnostics,
    Output,
}

/// <summary>Shares the wall time of a run among the parts of the solver. Only the main thread switches it.</summary>
internal sealed class SolverClock
{
    private readonly long[] ticks = new long[Enum.GetValues<SolverPart>().Length];
    private long since = Stopwatch.GetTimestamp();
    private SolverPart current;

    public double Seconds(SolverPart part) => (double)ticks[(int)part] / Stopwatch.Frequency;

    /// <summary>Charges the time until the result is disposed of to a part, and not to the part that it interrupts.</summary>
    public Charge Time(SolverPart part) => new(this, Switch(part));

    private SolverPart Switch(SolverPart part)
    {
        var (now, previous) = (Stopwatch.GetTimestamp(), current);
        ticks[(int)previous] += now - since;
        (since, current) = (now, part);
        return previous;
    }

    internal readonly struct Charge(SolverClock clock, SolverPart previous) : IDisposable
    {
        public void Dispose() => clock.Switch(previous);
    }
}
