using System.Runtime.CompilerServices;
using Firebox.Mesh;

namespace Firebox.Flow;

/// <summary>Turns cell averages into values at cell centres, to fourth order: U = Ū − δ²Ū / 24.</summary>
internal static unsafe class CentreState
{
    // How far a centre may lie from its average before the conversion is scaled back. Heat follows pressure, so it finds shocks.
    public const double DensityAllowance = 0.2;
    private const double HeatAllowance = 0.03;

    /// <summary>The sum over axes of the second difference at a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes SecondDifference<TDimensions>(double* cell, Lanes centre, nint row, nint plane)
        where TDimensions : struct, ICount
    {
        var twice = centre + centre;
        var sum = Load(cell - 1) + Load(cell + 1) - twice;
        if (TDimensions.Count > 1)
            sum += Load(cell - row) + Load(cell + row) - twice;
        if (TDimensions.Count > 2)
            sum += Load(cell - plane) + Load(cell + plane) - twice;
        return sum;
    }

    /// <summary>Writes the centre state of a batch, and returns how much of the conversion it trusted: 1 where smooth.</summary>
    [MethodImpl(Kernel)]
    public static Lanes Convert<TDimensions>(Gas gas, in Block averages, double* cell, Lanes* centre, out StateMeasures measures)
        where TDimensions : struct, ICount
    {
        nint stride = averages.ComponentStride, row = averages.RowStride, plane = averages.PlaneStride;
        var lead = TDimensions.Count switch { 1 => 0, 2 => row, _ => plane };
        var source = cell;
        for (nint component = 0, count = gas.Components; component < count; component++, source += stride)
        {
            FetchAhead(source + lead);
            var average = Load(source);
            centre[component] = Fma(-1.0 / 24, SecondDifference<TDimensions>(source, average, row, plane), average);
        }
        var mean = StateMeasures.Of(gas, cell, stride);
        measures = StateMeasures.Of(gas, centre);
        var densityChange = Abs(measures.Density - mean.Density) * (1 / DensityAllowance);
        var gasChange = Abs(measures.GasConstant - mean.GasConstant) * (1 / DensityAllowance);
        var heatChange = Abs(measures.Heat - mean.Heat) * (1 / HeatAllowance);
        var smooth = Less(densityChange, mean.Density) & Less(gasChange, mean.GasConstant) & Less(heatChange, mean.Heat);
        if (All(smooth))
            return Lanes.One;
        var ratio = Max(Max(densityChange / mean.Density, gasChange / mean.GasConstant), heatChange / mean.Heat);
        var trust = Select(smooth, Lanes.One, StateMeasures.Trust(ratio) & mean.Admissible);
        for (var component = 0; component < gas.Components; component++)
        {
            var average = Load(cell + component * stride);
            centre[component] = Select(smooth, centre[component], Fma(trust, centre[component] - average, average));
        }
        measures = StateMeasures.Of(gas, centre);
        return trust;
    }
}
