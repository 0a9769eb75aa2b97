using System.Runtime.CompilerServices;

namespace Firebox.Chemistry;

/// <summary>Reactions of any orders. Each takes an exponential of its own for its equilibrium constant.</summary>
internal sealed unsafe class GeneralGroup(ReactionTerms[] members, RateConstants rateConstants) : ReactionGroup(members)
{
    public override void Advance(in ReactionArrays arrays, int first)
    {
        for (var i = 0; i < Members.Length; i++)
        {
            var (forward, backward) = Directions(Members[i], arrays);
            arrays.Progress[first + i] = forward - backward;
        }
    }

    public (Lanes Forward, Lanes Backward) Directions(ReactionTerms reaction, in ReactionArrays arrays) =>
        (arrays.Constants[reaction.ConstantSlot] * Product(reaction.Forward, arrays, -1),
            BackwardConstant(reaction, arrays) * Product(reaction.Backward, arrays, -1));

    public override void Differentiate(in ReactionArrays arrays, int first, JacobianScatter scatter)
    {
        var coefficients = scatter.Coefficients.Pointer;
        var offsets = scatter.Offsets.Pointer;
        for (var i = 0; i < Members.Length; i++)
        {
            var reaction = Members[i];
            var backward = BackwardConstant(reaction, arrays);
            var shift = Lanes.Zero;
            foreach (var (species, coefficient) in reaction.NetChange)
                shift = Fma(coefficient, arrays.SpeciesSlopes[species].Reference, shift);
            var rates = Directions(reaction, arrays);
            var heating = (rates.Forward - rates.Backward) * arrays.ConstantSlopes[reaction.ConstantSlot];
            arrays.Progress[first + i] = Fma(rates.Backward, shift, heating);

            int rows = scatter.RowCounts[i], columns = reaction.Forward.Length + reaction.Backward.Length;
            for (var column = 0; column < columns; column++)
            {
                var slope = column < reaction.Forward.Length
                    ? arrays.Constants[reaction.ConstantSlot] * Product(reaction.Forward, arrays, column)
                    : -backward * Product(reaction.Backward, arrays, column - reaction.Forward.Length);
                for (var row = 0; row < rows; row++)
                    At(arrays.Matrix, offsets[row * columns + column]) += coefficients[row] * slope;
            }
            coefficients += rows;
            offsets += rows * columns;
        }
    }

    private Lanes BackwardConstant(ReactionTerms reaction, in ReactionArrays arrays)
    {
        if (reaction.Backward.Length == 0)
            return Lanes.Zero;

        // Takes back what was added to the forward exponent to keep it in range.
        var exponent = Min(rateConstants.Logarithm(reaction.ConstantSlot, arrays.Logarithms) - LeastExponent, 0);
        foreach (var (species, coefficient) in reaction.NetChange)
            exponent = Fma(-coefficient, arrays.Logarithms[rateConstants.FirstSpecies + species], exponent);
        return arrays.Constants[reaction.ConstantSlot] * Exp(exponent);
    }

    /// <summary>
    /// The product of the factors, with one of them differentiated unless its index is −1. Two negative molecules make it zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Product(MassActionFactor[] factors, in ReactionArrays arrays, int differentiated)
    {
        Lanes product = Lanes.One, oneNegative = default, twoNegative = default;
        for (var i = 0; i < factors.Length; i++)
        {
            var (slot, order) = (arrays.AnyNegative ? factors[i].Slot : factors[i].Species, factors[i].Order);
            var concentration = arrays.Species[slot].Concentration;
            var negative = Less(concentration, 0);
            twoNegative |= oneNegative & negative;
            oneNegative |= negative;
            var (value, slope) = order == 1
                ? (concentration, Lanes.One)
                : Power(concentration, order, arrays.TraceConcentration);
            product *= i == differentiated ? slope * arrays.SpeciesSlopes[slot].Concentration : value;
        }
        return product & ~twoNegative;
    }

    /// <summary>
    /// An odd continuation of c^order. Within a trace of zero, where the slope would be infinite, a cubic joins on smoothly.
    /// </summary>
    private static (Lanes Value, Lanes Slope) Power(Lanes concentration, double order, Lanes trace)
    {
        var size = Max(Abs(concentration), trace);
        var secant = Exp((order - 1) * Log(size));
        var ratio = concentration / size;
        var bend = (1 - order) / 2 * (1 - ratio * ratio);
        return (secant * concentration * (1 + bend), secant * Fma(3, bend, Splat(order)));
    }
}
