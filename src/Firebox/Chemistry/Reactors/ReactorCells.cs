namespace Firebox.Chemistry;

/// <summary>
/// The cells that a <see cref="Reactor"/> works on, packed variable by variable: species s of cell i lies at s · Stride + i.
/// Whole batches may be stored up to the capacity, and at any cell below it.
/// </summary>
internal sealed unsafe class ReactorCells
{
    private readonly Pinned<double> storage;

    public ReactorCells(int speciesCount, int capacity)
    {
        Capacity = capacity;

        // An odd number of cache lines, so that the species of a cell do not compete for one cache set.
        Stride = ((capacity + 2 * MaxLaneCount - 1) / MaxLaneCount | 1) * MaxLaneCount;
        storage = new((3 * speciesCount + 2 + AlignedBuffer.StridesInGap) * Stride);
        Energy = storage.Pointer;
        OtherEnergyRates = Energy + Stride;
        PartialDensities = OtherEnergyRates + Stride;
        Rates = PartialDensities + speciesCount * Stride;
        OtherRates = Rates + speciesCount * Stride;
    }

    public int Capacity { get; }

    public int Stride { get; }

    public int Count { get; set; }

    /// <summary>kg/m³. The reactor leaves them as they are.</summary>
    public double* PartialDensities { get; }

    /// <summary>Internal energy a volume, formation energy included, in J/m³.</summary>
    public double* Energy { get; }

    /// <summary>The rates of reaction, in kg/m³/s.</summary>
    public double* Rates { get; }

    /// <summary>
    /// The rates at which all else changes the partial densities. Only <see cref="Reactor.StartRates"/> reads them.
    /// </summary>
    public double* OtherRates { get; }

    /// <summary>Likewise for <see cref="Energy"/>, in W/m³.</summary>
    public double* OtherEnergyRates { get; }
}
