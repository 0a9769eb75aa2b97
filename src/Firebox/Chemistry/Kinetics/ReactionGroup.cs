namespace Firebox.Chemistry;

/// <summary>
/// The arrays of one thread that the reactions read and write. All rates are without the factors of their rate constants.
/// </summary>
internal unsafe struct ReactionArrays
{
    public SpeciesSlot* Species;

    /// <summary>
    /// Concentration and activity hold their slopes in partial density, times the scale of the Jacobian;
    /// the reference holds the slope of its logarithm in ln T.
    /// </summary>
    public SpeciesSlot* SpeciesSlopes;

    public Lanes* Constants, Logarithms, ConstantSlopes, Progress, Matrix;
    public Lanes TraceConcentration;
    public bool AnyNegative;
}

/// <summary>
/// A concentration raised to an order, in a rate of progress. Where it may be negative it is read from the slot.
/// </summary>
internal readonly record struct MassActionFactor(int Species, int Slot, double Order);

/// <summary>
/// A reaction as the kernels see it, with its index in the mechanism. An irreversible one has no backward factors.
/// </summary>
internal sealed record ReactionTerms(
    int Index, int ConstantSlot, MassActionFactor[] Forward, MassActionFactor[] Backward,
    (int Species, double Coefficient)[] NetChange)
{
    /// <summary>The rate of progress is differentiated by each of these in turn.</summary>
    public MassActionFactor[] Factors { get; } = [.. Forward, .. Backward];
}

/// <summary>Reactions that one loop evaluates. They fill consecutive places of <see cref="ReactionArrays.Progress"/>.</summary>
internal abstract class ReactionGroup(ReactionTerms[] members)
{
    public ReactionTerms[] Members { get; } = members;

    /// <summary>Finds the net rates of progress.</summary>
    public abstract void Advance(in ReactionArrays arrays, int first);

    /// <summary>
    /// Finds the rates' slopes in ln T in their place, and adds their slopes in partial density to the matrix.
    /// </summary>
    public abstract void Differentiate(in ReactionArrays arrays, int first, JacobianScatter scatter);
}

/// <summary>
/// Where a group's derivatives go. Each member has a row for every species it changes;
/// a row is a coefficient and the offset of one matrix entry for each of the member's factors.
/// </summary>
internal sealed record JacobianScatter(Pinned<int> RowCounts, Pinned<double> Coefficients, Pinned<uint> Offsets);
