using MathNet.Numerics.RootFinding;

namespace Firebox.Runs.Convergence;

internal static class ObservedOrder
{
    private const double Extreme = 60;

    /// <summary>
    /// The p for which errors C hᵖ give these differences between three runs of falling size h. With sizes in one ratio r, that
    /// is log(first / second) / log r. NaN if a difference is zero.
    /// </summary>
    public static double Of(double coarse, double middle, double fine, double first, double second)
    {
        double up = Math.Log(coarse / middle), down = Math.Log(middle / fine), observed = Math.Log(first / second);
        return double.IsFinite(observed) && Bisection.TryFindRoot(Miss, -Extreme, Extreme, 1e-12, 100, out var order)
            ? order : double.NaN;

        double Miss(double p) =>
            Math.Log(Math.Abs(p) < 1e-7 ? up / down : (Math.Exp(p * up) - 1) / (1 - Math.Exp(-p * down))) - observed;
    }
}
