namespace Firebox.Stepping.Sdc;

/// <summary>The parabola through values at the three Gauss–Lobatto nodes of an interval of length 1: at 0, ½ and 1.</summary>
internal static class Lobatto
{
    /// <summary>
    /// The weights of its integral from 0 to a time. To ½ they are (5, 8, −1) / 24, and to 1 they are (1, 4, 1) / 6.
    /// </summary>
    public static (double, double, double) Integral(double time, double scale) => (
        scale * time * (6 - time * (9 - 4 * time)) / 6,
        scale * time * time * (12 - 8 * time) / 6,
        scale * time * time * (4 * time - 3) / 6);

    /// <summary>The weights of its value at a time.</summary>
    public static (double First, double Middle, double Last) Value(double time) =>
        ((2 * time - 1) * (time - 1), 4 * time * (1 - time), time * (2 * time - 1));

    /// <summary>The weight of the middle (1) or last (2) node in the integral up to that node.</summary>
    public static double OwnWeight(int node) => node == 1 ? 1.0 / 3 : 1.0 / 6;
}
