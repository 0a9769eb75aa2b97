namespace Firebox.Chemistry;

/// <summary>The arrays of one thread that the reactions read and write. All rates are without the factors of their rate constants.</summary>
internal unsafe struct ReactionArrays
{
    public SpeciesSlot* Species;

    /// <summary>
    /// Concentration and activity hold their slopes in partial density, times the scale of the Jacobian;
    /// the reference holds the slope of its logarithm in ln T.
    /// </summary>
    public SpeciesSlot* SpeciesSlopes;

    public Lanes* Constants, ConstantSlopes, Progress, ProgressSlopes, Matrix;
    public Lanes TraceConcentration;
}

/// <summary>Reactions that one loop evaluates. They fill consecutive places of <see cref="ReactionArrays.Progress"/>.</summary>
internal abstract class ReactionGroup(int[] reactions)
{
    /// <summary>Their indices in the mechanism.</summary>
    public int[] Reactions { get; } = reactions;

    /// <summary>The species by which <see cref="Differentiate"/> differentiates a member, in its order and with its repeats.</summary>
    public abstract int[] Columns(int member);

    /// <summary>Finds the net rates of progress.</summary>
    public abstract void Advance(in ReactionArrays arrays, RateConstants.Scratch constants, int first);

    /// <summary>Finds the rates' slopes in ln T, and adds their slopes in partial density to the matrix.</summary>
    public abstract void Differentiate(in ReactionArrays arrays, RateConstants.Scratch constants, int first, JacobianScatter scatter);
}

/// <summary>
/// Where a group's derivatives go. Each member has a row for every species it changes;
/// a row is a coefficient and the offset of one matrix entry for each of the member's columns.
/// </summary>
internal sealed record JacobianScatter(Pinned<int> RowCounts, Pinned<double> Coefficients, Pinned<uint> Offsets);
