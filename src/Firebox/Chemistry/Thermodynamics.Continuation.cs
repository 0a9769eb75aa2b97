namespace Firebox.Chemistry;

// Far outside its range a polynomial's heat capacity turns negative or runs away, and energy would no longer fix temperature.
internal sealed partial class Thermodynamics
{
    // The polynomials end on multiples of these, so that many species share a breakpoint.
    private const double ColdRung = 50;
    private const double HotRung = 250;

    /// <summary>
    /// The fit for all T &gt; 0: its polynomials as far as they stay plausible, at most from 100 K to twice its upper limit,
    /// and constant heat capacity beyond, with enthalpy and entropy continuous.
    /// </summary>
    private static ThermoFit Continue(ThermoFit fit)
    {
        List<double> limits = [.. fit.Temperatures];
        List<double[]> ranges = [.. fit.Coefficients];
        if (limits[0] > 0 && !HasConstantHeatCapacity(ranges[0]))
        {
            limits[0] = Reach(ranges[0], limits[0], -ColdRung, 2 * ColdRung);
            ranges.Insert(0, Tangent(ranges[0], limits[0]));
            limits.Insert(0, 0);
        }
        if (double.IsFinite(limits[^1]) && !HasConstantHeatCapacity(ranges[^1]))
        {
            limits[^1] = Reach(ranges[^1], limits[^1], HotRung, Math.Min(2 * limits[^1], 1e5));
            ranges.Add(Tangent(ranges[^1], limits[^1]));
            limits.Add(0);
        }
        (limits[0], limits[^1]) = (0, double.PositiveInfinity);
        return new ThermoFit([.. limits], [.. ranges]);
    }

    private static bool HasConstantHeatCapacity(double[] a) => a is [0, 0, _, 0, 0, 0, 0, _, _];

    /// <summary>
    /// The last rung from <paramref name="limit"/> toward <paramref name="end"/> with a plausible heat capacity.
    /// </summary>
    private static double Reach(double[] a, double limit, double rung, double end)
    {
        var atLimit = ThermoFit.HeatCapacity(a, limit) - 1;
        var least = rung < 0 ? 1 : Math.Max(1, 0.5 * atLimit);
        var reach = limit;
        for (var t = (Math.Floor(limit / rung) + 1) * rung; (end - t) * rung >= 0; t += rung)
        {
            var isochoric = ThermoFit.HeatCapacity(a, t) - 1;
            if (!(isochoric >= least && isochoric <= 2 * atLimit))
                break;
            reach = t;
        }
        return reach;
    }

    private static double[] Tangent(double[] a, double t)
    {
        // Some published fits are unsound even at their own limit.
        var heat = Math.Max(ThermoFit.HeatCapacity(a, t), 2);
        return [0, 0, heat, 0, 0, 0, 0, ThermoFit.Enthalpy(a, t) - heat * t, ThermoFit.Entropy(a, t) - heat * Math.Log(t)];
    }
}
