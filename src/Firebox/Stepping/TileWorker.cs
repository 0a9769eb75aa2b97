using Firebox.Mesh;

namespace Firebox.Stepping;

/// <summary>What one thread needs to work on tiles, and what it has found on them.</summary>
internal sealed class TileWorker : IDisposable
{
    private readonly FluxObserver observer;
    private (int Patch, FluxSlots Slots) recording;

    public TileWorker(ITileKernels kernels, int thread) => (Kernels, Thread, observer) = (kernels, thread, Record);

    public ITileKernels Kernels { get; }

    public int Thread { get; }

    public BlockArena Arena { get; } = new();

    public StepFailure? Failure { get; set; }

    public Stiffness Stiffness { get; set; }

    public double Residual { get; set; }

    /// <summary>−∇·F of the level's working state, in scratch. The fluxes at the edges of levels go to the registers.</summary>
    public Block FluxDivergence(Level level, Tile tile, double time, FluxSlots slots, bool measure = false)
    {
        recording = (tile.Patch, slots);
        var rates = Kernels.FluxDivergence(level.Work[tile.Patch], tile.Cells, level.Geometry, time, Arena, observer, measure);
        if (measure)
            Stiffness = Stiffness.Max(Stiffness, Kernels.Stiffness);
        return rates;
    }

    public void Fail(FailureKind kind, Level level, IntVector? cell)
    {
        if (cell is { } found)
            Failure = StepFailure.First(Failure, new StepFailure(kind, level.Number, found));
    }

    public void Dispose() => Arena.Dispose();

    private void Record(int axis, in Block flux, Box faces)
    {
        var (patch, slots) = recording;
        slots.ToCoarser?.RecordFine(patch, axis, flux, faces, slots.CoarserSlot);
        slots.ToFiner?.RecordCoarse(patch, axis, flux, faces, slots.FinerSlot);
    }
}

/// <summary>Where a level's fluxes are kept, in the registers that it shares with the levels beside it.</summary>
internal readonly record struct FluxSlots(FluxRegister? ToCoarser, int CoarserSlot, FluxRegister? ToFiner, int FinerSlot);
