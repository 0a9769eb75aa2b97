using System.Runtime.CompilerServices;

namespace Firebox.Chemistry;

internal sealed unsafe partial class RateConstants
{
    private const double Log10E = 0.4342944819032518;

    // Those with a broadening come first.
    private readonly Pinned<FalloffEntry> falloffs;
    private readonly int broadenedCount;

    private FalloffEntry Describe(Falloff law, uint collider, out double factor)
    {
        var (low, high) = (law.Low, law.High);
        var limit = law.ChemicallyActivated ? low : high;
        if (law.Broadening is Sri scale)
            limit = limit with { Factor = limit.Factor * scale.D, Exponent = limit.Exponent + scale.E };
        factor = high.Factor == 0 ? 0 : limit.Factor;
        var ratio = Term(new Arrhenius(
            high.Factor == 0 ? 0 : low.Factor / high.Factor,
            low.Exponent - high.Exponent,
            low.ActivationTemperature - high.ActivationTemperature));
        RateConstant[] centre = law.Broadening switch
        {
            Troe troe => [Decay(1 - troe.A, troe.T3), Decay(troe.A, troe.T1), Activation(troe.T2 == 0 ? 0 : 1, troe.T2)],
            Sri sri => [Activation(sri.A, sri.B), Decay(1, sri.C), default],
            _ => new RateConstant[3],
        };
        var entry = new FalloffEntry
        {
            Limit = OffsetOf(Term(limit).Slot),
            Ratio = OffsetOf(ratio.Slot),
            RatioFactor = ratio.Factor,
            Collider = collider,
            ChemicallyActivated = law.ChemicallyActivated,
            IsSri = law.Broadening is Sri,
        };
        for (var i = 0; i < centre.Length; i++)
        {
            entry.CentreTerms[i] = OffsetOf(centre[i].Slot);
            entry.CentreFactors[i] = centre[i].Factor;
        }
        return entry;
    }

    // Mechanisms switch a term off or on with temperatures such as 1e-30 and 1e30; those need no exponential.
    private RateConstant Decay(double factor, double temperature) =>
        factor == 0 || temperature is >= 0 and < 1e-3 ? default
        : new RateConstant(factor, Math.Abs(temperature) > 1e17 ? One : Slot(new Exponent(0, 0, -1 / temperature)));

    private RateConstant Activation(double factor, double temperature) =>
        factor == 0 || temperature > 1e9 ? default : Term(new Arrhenius(factor, 0, temperature));

    /// <summary>In short passes, so that the long chains of several reactions overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluateFalloffs(Scratch scratch)
    {
        Lanes* values = scratch.Values.Pointer, concentrations = scratch.Colliders.Pointer;
        var shares = scratch.LowPressureShares.Pointer;
        Lanes* rates = values + firstFalloff, pairs = scratch.Broadenings.Pointer;
        var entry = falloffs.Pointer;
        for (nint i = 0, count = falloffs.Length; i < count; i++, entry++)
        {
            var reduced = Max(entry->RatioFactor * At(values, entry->Ratio) * At(concentrations, entry->Collider), 0);
            var share = 1 / (1 + reduced);
            rates[i] = At(values, entry->Limit) * (entry->ChemicallyActivated ? share : reduced * share);
            shares[i] = entry->ChemicallyActivated ? share - 1 : share;
            var centre = entry->CentreFactors[0] * At(values, entry->CentreTerms[0]);
            centre = Fma(entry->CentreFactors[1], At(values, entry->CentreTerms[1]), centre);
            pairs[2 * i] = Fma(entry->CentreFactors[2], At(values, entry->CentreTerms[2]), centre);
            pairs[2 * i + 1] = reduced;
        }
        for (Lanes* pair = pairs, end = pairs + 2 * broadenedCount; pair < end; pair += 2)
            (pair[0], pair[1]) = (Log(Max(pair[0], 1e-300)), Log(Max(pair[1], 1e-300)));
        entry = falloffs.Pointer;
        for (nint i = 0, count = broadenedCount; i < count; i++, entry++)
        {
            Lanes logCentre = pairs[2 * i], distance = Log10E * pairs[2 * i + 1], width = Lanes.One;
            if (!entry->IsSri)
            {
                // Gilbert, Luther and Troe (1983).
                distance += Fma(logCentre, Splat(-0.67 * Log10E), -0.4);
                width = Fma(-0.14, distance, Fma(logCentre, Splat(-1.27 * Log10E), 0.75));
                width *= width;
            }
            pairs[i] = logCentre * width / Fma(distance, distance, width);
        }
        ExpEach(pairs, pairs, broadenedCount);
        for (nint i = 0, count = broadenedCount; i < count; i++)
            rates[i] *= pairs[i];
    }

    private struct FalloffEntry
    {
        public double RatioFactor;
        public fixed double CentreFactors[3];
        public fixed uint CentreTerms[3];
        public uint Limit, Ratio, Collider;
        public bool ChemicallyActivated, IsSri;
    }
}
