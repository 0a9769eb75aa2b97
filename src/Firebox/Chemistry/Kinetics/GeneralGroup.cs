using System.Runtime.CompilerServices;

namespace Firebox.Chemistry;

/// <summary>A species' concentration raised to an order, in a rate of progress.</summary>
internal readonly record struct MassActionFactor(int Species, int Slot, double Order);

/// <summary>Any reaction. An irreversible one has no backward factors.</summary>
internal sealed record GeneralReaction(
    int Index, int ConstantSlot, MassActionFactor[] Forward, MassActionFactor[] Backward, (int Species, double Coefficient)[] NetChange);

/// <summary>Reactions of any orders. Each takes an exponential of its own for its equilibrium constant.</summary>
internal sealed unsafe class GeneralGroup(GeneralReaction[] members, RateConstants rateConstants)
    : ReactionGroup([.. members.Select(member => member.Index)])
{
    public override int[] Columns(int member) => [.. members[member].Forward.Concat(members[member].Backward).Select(factor => factor.Species)];

    public override void Advance(in ReactionArrays arrays, RateConstants.Scratch constants, int first)
    {
        for (var i = 0; i < members.Length; i++)
        {
            var (forward, backward) = Directions(members[i], arrays, constants);
            arrays.Progress[first + i] = forward - backward;
        }
    }

    public (Lanes Forward, Lanes Backward) Directions(GeneralReaction reaction, in ReactionArrays arrays, RateConstants.Scratch constants) =>
        (arrays.Constants[reaction.ConstantSlot] * Product(reaction.Forward, arrays, -1),
            BackwardConstant(reaction, constants) * Product(reaction.Backward, arrays, -1));

    public override void Differentiate(in ReactionArrays arrays, RateConstants.Scratch constants, int first, JacobianScatter scatter)
    {
        var coefficients = scatter.Coefficients.Pointer;
        var offsets = scatter.Offsets.Pointer;
        for (var i = 0; i < members.Length; i++)
        {
            var reaction = members[i];
            var backward = BackwardConstant(reaction, constants);
            var shift = Lanes.Zero;
            foreach (var (species, coefficient) in reaction.NetChange)
                shift = Fma(coefficient, arrays.SpeciesSlopes[species].Reference, shift);
            var heating = arrays.Progress[first + i] * arrays.ConstantSlopes[reaction.ConstantSlot];
            arrays.ProgressSlopes[first + i] = Fma(backward * Product(reaction.Backward, arrays, -1), shift, heating);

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

    private Lanes BackwardConstant(GeneralReaction reaction, RateConstants.Scratch constants)
    {
        if (reaction.Backward.Length == 0)
            return Lanes.Zero;

        // Takes back what was added to the forward exponent to keep it in range.
        var exponent = Min(rateConstants.Logarithm(reaction.ConstantSlot, constants) - LeastExponent, 0);
        foreach (var (species, coefficient) in reaction.NetChange)
            exponent = Fma(-coefficient, constants.Logarithms[rateConstants.FirstSpecies + species], exponent);
        return constants.Values[reaction.ConstantSlot] * Exp(exponent);
    }

    /// <summary>The product of the factors, with one of them differentiated unless its index is −1. Two negative molecules make it zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Product(MassActionFactor[] factors, in ReactionArrays arrays, int differentiated)
    {
        Lanes product = Lanes.One, oneNegative = default, twoNegative = default;
        for (var i = 0; i < factors.Length; i++)
        {
            var (_, slot, order) = factors[i];
            var concentration = arrays.Species[slot].Concentration;
            var negative = Less(concentration, 0);
            twoNegative |= oneNegative & negative;
            oneNegative |= negative;
            var (value, slope) = order == 1 ? (concentration, Lanes.One) : Power(concentration, order, arrays.TraceConcentration);
            product *= i == differentiated ? slope * arrays.SpeciesSlopes[slot].Concentration : value;
        }
        return product & ~twoNegative;
    }

    /// <summary>An odd continuation of c^order. Within a trace of zero, where the slope would be infinite, a cubic joins on smoothly.</summary>
    private static (Lanes Value, Lanes Slope) Power(Lanes concentration, double order, Lanes trace)
    {
        var size = Max(Abs(concentration), trace);
        var secant = Exp((order - 1) * Log(size));
        var ratio = concentration / size;
        var bend = (1 - order) / 2 * (1 - ratio * ratio);
        return (secant * concentration * (1 + bend), secant * Fma(3, bend, Splat(order)));
    }
}
