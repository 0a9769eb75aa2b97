using System.Runtime.CompilerServices;

namespace Firebox.Chemistry;

/// <summary>A rate constant that is fitted in temperature and pressure.</summary>
internal abstract class PressureDependentRate
{
    public static PressureDependentRate Of(RateLaw law) =>
        law is PressureTable table ? new Table(table) : new Series((Chebyshev)law);

    /// <summary>ln k, and its slope in ln T at constant pressure.</summary>
    public abstract Lanes Logarithm(in RateConditions at, Lanes logPressure, out Lanes slope);

    private sealed class Table(PressureTable law) : PressureDependentRate
    {
        private readonly double[] logPressures = Array.ConvertAll(law.Pressures, Math.Log);
        private readonly double[] logFactors = Array.ConvertAll(law.Rates, terms => Math.Log(Math.Max(terms[0].Factor, 1e-300)));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Lanes Logarithm(in RateConditions at, Lanes logPressure, out Lanes slope)
        {
            // A level's weight is how far the pressure has come toward it, less how far it has gone on toward the next.
            Lanes logarithm = default, reached = Lanes.One;
            slope = default;
            for (var level = 0; level < logPressures.Length && Any(reached); level++)
            {
                var span = level + 1 < logPressures.Length ? logPressures[level + 1] - logPressures[level] : 0;
                var passed = span > 0 ? Min(Max((logPressure - logPressures[level]) / span, 0), 1) : Lanes.Zero;
                var weight = reached - passed;
                reached = passed;
                if (!Any(weight))
                    continue;
                logarithm = Fma(weight, AtLevel(level, at, out var levelSlope), logarithm);
                slope = Fma(weight, levelSlope, slope);
            }
            return logarithm;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Lanes AtLevel(int level, in RateConditions at, out Lanes slope)
        {
            if (law.Rates[level] is [var only])
            {
                slope = Slope(only, at);
                return Exponent(only, at) + logFactors[level];
            }
            Lanes sum = default, slopeSum = default;
            foreach (var term in law.Rates[level])
            {
                var value = term.Factor * Exp(Exponent(term, at));
                sum += value;
                slopeSum = Fma(value, Slope(term, at), slopeSum);
            }
            slope = (slopeSum / sum) & Greater(sum, 1e-300);
            return Log(Max(sum, 1e-300));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Lanes Exponent(Arrhenius term, in RateConditions at) =>
            Fma(term.Exponent, at.Logarithm, -term.ActivationTemperature * at.Inverse);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Lanes Slope(Arrhenius term, in RateConditions at) =>
            Fma(at.Inverse, Splat(term.ActivationTemperature), term.Exponent);
    }

    private sealed class Series(Chebyshev law) : PressureDependentRate
    {
        private const double Ln10 = 2.302585092994046;

        private readonly double middleLogPressure = Math.Log(law.MaxPressure * law.MinPressure) / 2;
        private readonly double pressureScale = 2 / Math.Log(law.MaxPressure / law.MinPressure);
        private readonly double middleInverse = (1 / law.MaxTemperature + 1 / law.MinTemperature) / 2;
        private readonly double inverseScale = 2 / (1 / law.MaxTemperature - 1 / law.MinTemperature);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Lanes Logarithm(in RateConditions at, Lanes logPressure, out Lanes slope)
        {
            var x = (at.Inverse - middleInverse) * inverseScale;
            var y = (logPressure - middleLogPressure) * pressureScale;

            // The recurrences start from T₋₁ = x and T₀ = 1.
            Lanes sum = default, before = x, basis = Lanes.One;
            Lanes derivative = default, slopeBefore = Lanes.One, basisSlope = default;
            foreach (var row in law.Coefficients)
            {
                Lanes inner = default, innerBefore = y, innerBasis = Lanes.One;
                foreach (var coefficient in row)
                {
                    inner = Fma(coefficient, innerBasis, inner);
                    (innerBefore, innerBasis) = (innerBasis, Fma(y + y, innerBasis, -innerBefore));
                }
                sum = Fma(inner, basis, sum);
                derivative = Fma(inner, basisSlope, derivative);
                (slopeBefore, basisSlope) = (basisSlope, 2 * Fma(x, basisSlope, basis) - slopeBefore);
                (before, basis) = (basis, Fma(x + x, basis, -before));
            }
            slope = -Ln10 * inverseScale * at.Inverse * derivative;
            return Ln10 * sum;
        }
    }
}
