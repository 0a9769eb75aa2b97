using MathNet.Numerics.RootFinding;

namespace Firebox.Validation.Shocks;

internal readonly record struct Primitive(double Density, double Velocity, double Pressure)
{
    public const double Gamma = 1.4;

    public double SoundSpeed => Math.Sqrt(Gamma * Pressure / Density);

    public Primitive Mirrored => this with { Velocity = -Velocity };
}

/// <summary>The exact flow from a jump between two states of a perfect gas that leaves no vacuum.</summary>
internal sealed class RiemannProblem
{
    private const double Gamma = Primitive.Gamma;
    private const double Exponent = (Gamma - 1) / (2 * Gamma);
    private const double Mu = (Gamma - 1) / (Gamma + 1);

    public RiemannProblem(Primitive left, Primitive right)
    {
        (Left, Right) = (left, right);
        double Gap(double pressure) => Slowing(left, pressure) + Slowing(right, pressure) + right.Velocity - left.Velocity;
        StarPressure = Math.Exp(Brent.FindRoot(log => Gap(Math.Exp(log)), -80, 40, 1e-10, 500));
        StarVelocity = left.Velocity - Slowing(left, StarPressure);
    }

    public Primitive Left { get; }

    public Primitive Right { get; }

    public double StarPressure { get; }

    public double StarVelocity { get; }

    /// <summary>The gas on the ray x / t = speed.</summary>
    public Primitive At(double speed) => speed < StarVelocity
        ? LeftOfContact(Left, StarVelocity, speed)
        : LeftOfContact(Right.Mirrored, -StarVelocity, -speed).Mirrored;

    /// <summary>The velocity that gas loses in the shock or rarefaction that brings it to a pressure.</summary>
    private static double Slowing(Primitive gas, double pressure) => pressure > gas.Pressure
        ? (pressure - gas.Pressure) * Math.Sqrt((1 - Mu) / (gas.Density * (pressure + Mu * gas.Pressure)))
        : 2 * gas.SoundSpeed / (Gamma - 1) * (Math.Pow(pressure / gas.Pressure, Exponent) - 1);

    private Primitive LeftOfContact(Primitive gas, double contact, double speed)
    {
        var ratio = StarPressure / gas.Pressure;
        if (ratio > 1)
        {
            var shock = gas.Velocity - gas.SoundSpeed * Math.Sqrt((1 - Exponent) * ratio + Exponent);
            return speed < shock ? gas : new(gas.Density * (ratio + Mu) / (Mu * ratio + 1), contact, StarPressure);
        }

        // The speed of sound, as a share of that ahead, follows the ray within the fan and is constant outside it.
        var sound = Math.Clamp(1 - Mu + Mu * (gas.Velocity - speed) / gas.SoundSpeed, Math.Pow(ratio, Exponent), 1);
        return new(gas.Density * Math.Pow(sound, 2 / (Gamma - 1)), gas.Velocity + 2 * gas.SoundSpeed * (1 - sound) / (Gamma - 1),
            gas.Pressure * Math.Pow(sound, 1 / Exponent));
    }
}
