using System.Runtime.CompilerServices;

namespace Firebox.Flow.Convection;

internal enum Reconstruction
{
    WenoZ,
    WenoJs,
    Linear,
}

/// <summary>How the three parabolas of a fifth-order reconstruction are weighed against each other.</summary>
internal interface IWeighting
{
    static abstract bool IsLinear { get; }

    /// <summary>Turns three smoothness indicators into three weights, up to a common factor and free of division.</summary>
    static abstract void Weigh(ref Lanes first, ref Lanes second, ref Lanes third);
}

/// <summary>1 + (τ / β)², with τ = β₀ − β₂ (Borges, Carmona, Costa and Don 2008).</summary>
internal readonly struct ZWeighting : IWeighting
{
    public static bool IsLinear => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Weigh(ref Lanes first, ref Lanes second, ref Lanes third)
    {
        var tau = first - third;
        tau *= tau;
        Lanes a = first * first, b = second * second, c = third * third;
        (first, second, third) = ((a + tau) * (b * c), (b + tau) * (a * c), (c + tau) * (a * b));
    }
}

/// <summary>1 / β² (Jiang and Shu 1996).</summary>
internal readonly struct JiangShuWeighting : IWeighting
{
    public static bool IsLinear => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Weigh(ref Lanes first, ref Lanes second, ref Lanes third)
    {
        Lanes a = first * first, b = second * second, c = third * third;
        (first, second, third) = (b * c, a * c, a * b);
    }
}

internal readonly struct LinearWeighting : IWeighting
{
    public static bool IsLinear => true;

    public static void Weigh(ref Lanes first, ref Lanes second, ref Lanes third) => first = second = third = Lanes.One;
}

/// <summary>How far a variable at the two faces of a cell lies from its cell average.</summary>
internal readonly record struct FaceChanges(Lanes Lower, Lanes Upper);

internal static class Weno
{
    /// <summary>ε of a variable whose size is 1, against indicators four times those of Jiang and Shu.</summary>
    public const double Epsilon = 4e-7;

    /// <summary>The least ε, which keeps the sixth power of an indicator a normal number.</summary>
    public const double LeastEpsilon = 1e-44;

    /// <summary>
    /// Reconstructs from the four differences between five cell averages, as the central parabola plus weighted third differences.
    /// The indicators are multiplied by <paramref name="scale"/>, which makes them pure numbers, before ε is added.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FaceChanges Reconstruct<TWeighting>(Lanes d0, Lanes d1, Lanes d2, Lanes d3, Lanes scale, Lanes epsilon)
        where TWeighting : struct, IWeighting
    {
        Lanes bend0 = d1 - d0, bend1 = d2 - d1, bend2 = d3 - d2, slope1 = d1 + d2;
        Lanes twist0 = bend1 - bend0, twist1 = bend2 - bend1;
        Lanes lower, upper;
        if (TWeighting.IsLinear)
        {
            lower = Fma(0.3, twist0, 0.2 * twist1);
            upper = Fma(0.2, twist0, 0.3 * twist1);
        }
        else
        {
            var first = Indicator(d1 + d1 + bend0, bend0, scale, epsilon);
            var second = Indicator(slope1, bend1, scale, epsilon);
            var third = Indicator(d2 + d2 - bend2, bend2, scale, epsilon);
            TWeighting.Weigh(ref first, ref second, ref third);
            twist0 *= first;
            twist1 *= third;
            second += second;
            lower = Fma(2.0 / 3, twist1, twist0) / Fma(1.0 / 3, third, first + second);
            upper = Fma(2.0 / 3, twist0, twist1) / Fma(1.0 / 3, first, third + second);
        }
        return new FaceChanges((lower - (slope1 + d1)) * (1.0 / 6), (slope1 + d2 - upper) * (1.0 / 6));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Indicator(Lanes slope, Lanes bend, Lanes scale, Lanes epsilon) =>
        Fma(Fma(13.0 / 3 * bend, bend, slope * slope), scale, epsilon);
}
