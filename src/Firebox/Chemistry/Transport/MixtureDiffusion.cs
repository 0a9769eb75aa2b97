using System.Runtime.CompilerServices;
using static Firebox.Chemistry.Transport.Polynomial;

namespace Firebox.Chemistry.Transport;

/// <summary>
/// Hirschfelder and Curtiss's D_s = (1 − Y_s) / Σ_{j≠s} X_j / D_js. The mixture is folded onto a <see cref="PairBasis"/>,
/// the pairs of the basis are summed, and the sums are unfolded. Tables are in the order of the basis.
/// </summary>
internal sealed unsafe class MixtureDiffusion
{
    // Each species also meets this mole fraction of itself, so D_s tends to self-diffusion in a pure gas, not to 0 / 0.
    // It is far above the round-off left by taking a species' own share out of a sum over all.
    private const double Trace = 1e-10;

    private readonly int count;
    private readonly int basisSize;
    private readonly Pinned<int> order;
    private readonly Pinned<double> molarMasses;
    private readonly Pinned<double> pairFits;
    private readonly Pinned<double> selfFits;
    private readonly BlockedMatrix fold;
    private readonly BlockedMatrix unfold;

    public MixtureDiffusion(KineticTheory theory, TemperatureRange range, PairBasis basis)
    {
        count = theory.SpeciesCount;
        basisSize = basis.Size;
        order = new(basis.Order);
        molarMasses = new(count);
        pairFits = new(basisSize * (basisSize - 1) / 2 * QuinticTerms);
        selfFits = new(count * QuinticTerms);
        for (var a = 0; a < basisSize; a++)
        {
            for (var b = 0; b <= a; b++)
                range.Fit(theory.Resistance(order[a], order[b]), new Span<double>(BasisFit(a, b), QuinticTerms));
        }

        for (var i = 0; i < count; i++)
        {
            molarMasses[i] = theory.MolarMass(order[i]);
            if (i >= basisSize)
                CombineSelfFit(basis, i);
        }

        fold = new BlockedMatrix(basisSize, count - basisSize, (a, i) => basis.Weight(basisSize + i, a));
        unfold = new BlockedMatrix(count - basisSize, basisSize, (i, a) => basis.Weight(basisSize + i, a));
    }

    public static int ScratchBatches(int count) => 2 * (count + BlockedMatrix.Block);

    /// <summary>Copies the mole fractions into the order of the basis, with negative ones as zero, and returns W̄.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Gather(Lanes* moleFractions, Lanes* fractions)
    {
        var species = order.Pointer;
        var masses = molarMasses.Pointer;
        var meanMolarMass = Lanes.Zero;
        for (nint i = 0, end = count; i < end; i++)
        {
            var fraction = Max(Lanes.Zero, moleFractions[species[i]]);
            fractions[i] = fraction;
            meanMolarMass = Fma(masses[i], fraction, meanMolarMass);
        }

        return meanMolarMass;
    }

    /// <summary>Writes ρ (W_s / W̄) D_s = W_s (1 − Y_s) √T / Σ X_j R_js, in the mechanism's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(in ZoneState state, Lanes* fractions, Lanes* diffusion, Lanes* scratch)
    {
        nint size = basisSize, all = count;
        var sums = scratch;
        var folded = fractions;
        if (size < all)
        {
            folded = scratch + all + BlockedMatrix.Block;
            fold.Multiply(fractions + size, folded);
            for (nint a = 0; a < size; a++)
                folded[a] += fractions[a];
        }

        SumPairs(state.Variable, folded, sums);
        if (size < all)
        {
            var x = state.Variable;
            for (nint a = 0; a < size; a++)
                sums[a] = Fma(Quintic(selfFits.Pointer + a * QuinticTerms, x), folded[a], sums[a]);
            unfold.Multiply(sums, sums + size);
            Finish<WithOwnShare>(state, fractions, sums, diffusion);
        }
        else
        {
            Finish<WithoutOwnShare>(state, fractions, sums, diffusion);
        }
    }

    /// <summary>Σ_{b≠a} R_ab X_b over the basis, with each pair's fit evaluated once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumPairs(in Lanes variable, Lanes* fractions, Lanes* sums)
    {
        var x = variable;
        var fit = pairFits.Pointer;
        for (nint a = 0, size = basisSize; a < size; a++)
        {
            var own = fractions[a];
            var sum = Lanes.Zero;
            for (nint b = 0; b < a; b++, fit += QuinticTerms)
            {
                var resistance = Quintic(fit, x);
                sum = Fma(resistance, fractions[b], sum);
                sums[b] = Fma(resistance, own, sums[b]);
            }

            sums[a] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish<TSums>(in ZoneState state, Lanes* fractions, Lanes* sums, Lanes* diffusion) where TSums : struct
    {
        var x = state.Variable;
        var meanMolarMass = state.MeanMolarMass;
        var scale = state.RootTemperature / meanMolarMass;
        var species = order.Pointer;
        var masses = molarMasses.Pointer;
        var fit = selfFits.Pointer;
        for (nint i = 0, end = count; i < end; i++, fit += QuinticTerms)
        {
            var excess = Trace - fractions[i];
            var resistance = typeof(TSums) == typeof(WithOwnShare)
                ? Fma(Quintic(fit, x), excess, sums[i])
                : Fma(Quintic(fit, x), Splat(Trace), sums[i]);
            var mass = Splat(masses[i]);
            diffusion[species[i]] = mass * scale * Fma(mass, excess, meanMolarMass) / resistance;
        }
    }

    private double* BasisFit(int a, int b) =>
        a == b ? selfFits.Pointer + a * QuinticTerms : pairFits.Pointer + (a * (a - 1) / 2 + b) * QuinticTerms;

    /// <summary>R_ii as the basis gives it, not as theory does, so that it cancels from the sum over all species.</summary>
    private void CombineSelfFit(PairBasis basis, int i)
    {
        for (var a = 0; a < basisSize; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var weight = (a == b ? 1 : 2) * basis.Weight(i, a) * basis.Weight(i, b);
                var fit = BasisFit(a, b);
                for (var k = 0; k < QuinticTerms; k++)
                    selfFits[i * QuinticTerms + k] += weight * fit[k];
            }
        }
    }

    private struct WithOwnShare;

    private struct WithoutOwnShare;
}
