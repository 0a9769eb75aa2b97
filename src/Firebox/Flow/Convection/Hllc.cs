using System.Runtime.CompilerServices;

namespace Firebox.Flow.Convection;

/// <summary>The gas on one side of a face point.</summary>
internal struct PointState
{
    public Lanes Density, Normal, Pressure, SoundSpeed;
}

/// <summary>
/// The flux through a face point: every conserved quantity of the upwind side times <paramref name="Speed"/>, and in addition
/// <paramref name="Force"/> for the normal momentum and <paramref name="Work"/> for the energy.
/// </summary>
internal readonly record struct PointFlux(Lanes FromLeft, Lanes Speed, Lanes Force, Lanes Work);

/// <summary>The HLLC Riemann solver (Toro, Spruce and Speares 1994), with the wave speeds of Davis (1988).</summary>
internal static class Hllc
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointFlux Solve(in PointState left, in PointState right)
    {
        var slowest = Min(left.Normal - left.SoundSpeed, right.Normal - right.SoundSpeed);
        var fastest = Max(left.Normal + left.SoundSpeed, right.Normal + right.SoundSpeed);
        var leftMass = left.Density * (slowest - left.Normal);
        var rightMass = right.Density * (fastest - right.Normal);
        var contact = Fma(leftMass, left.Normal, right.Pressure - left.Pressure - rightMass * right.Normal)
            / Min(leftMass - rightMass, -StateMeasures.Tiny);

        var fromLeft = Greater(contact, 0);
        var normal = Select(fromLeft, left.Normal, right.Normal);
        var pressure = Select(fromLeft, left.Pressure, right.Pressure);
        var mass = Select(fromLeft, leftMass, rightMass);

        // The outer wave on the upwind side counts only if it runs against the flow.
        var wave = Select(fromLeft, Min(slowest, 0), Max(fastest, 0));
        var gap = Select(fromLeft, Min(wave - contact, -StateMeasures.Tiny), Max(wave - contact, StateMeasures.Tiny));
        var jump = wave * (contact - normal) / gap;
        return new PointFlux(fromLeft, normal + jump, Fma(jump, mass, pressure),
            Fma(jump, Fma(mass, contact, pressure), pressure * normal));
    }
}
