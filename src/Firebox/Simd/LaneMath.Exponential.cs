using System.Numerics;
using System.Runtime.CompilerServices;

namespace Firebox.Simd;

// The runtime's own Exp and Log switch to scalar code when any lane is out of range, so a lane's bits depend on its batch.
internal static partial class LaneMath
{
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // Adding 1.5 * 2^52 rounds to an integer and leaves that integer in the low bits.
    private const double RoundingShift = 6755399441055744.0;

    /// <summary>
    /// e^x to a few units in the last place. The argument is held within ±700, so the result is finite and normal.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Exp(Lanes x)
    {
        x = Min(Max(x, -700), 700);
        var shifted = Fma(x, Splat(1.4426950408889634), RoundingShift);
        var twos = shifted - Splat(RoundingShift);
        var r = Fma(-Ln2Low, twos, Fma(-Ln2High, twos, x));
        var r2 = r * r;
        var tail = Fma(Fma(Splat(1.0 / 479001600), r2, 1.0 / 3628800), r2, 1.0 / 40320);
        var even = Fma(Fma(Fma(tail, r2, 1.0 / 720), r2, 1.0 / 24), r2, 0.5);
        var odd = Fma(Fma(Fma(Fma(Splat(1.0 / 39916800), r2, 1.0 / 362880), r2, 1.0 / 5040), r2, 1.0 / 120), r2, 1.0 / 6);
        var series = Fma(Fma(odd, r, even), r2, r) + Lanes.One;
        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(shifted) << 52));
    }

    /// <summary>The natural logarithm of a positive, normal number, by the series of 2 atanh((m − 1) / (m + 1)).</summary>
    [MethodImpl(Inline)]
    public static Lanes Log(Lanes x)
    {
        const long RootHalfBits = 0x3FE6A09E667F3BCD;
        const long OneBits = 0x3FF0000000000000;
        const double TwoTo52 = 4503599627370496.0;
        var bits = Vector.AsVectorInt64(x) + new Vector<long>(OneBits - RootHalfBits);
        var twos = (Vector.AsVectorDouble(bits >>> 52) | Splat(TwoTo52)) - Splat(TwoTo52 + 1023);
        var mantissa = Vector.AsVectorDouble((bits & new Vector<long>(0x000FFFFFFFFFFFFF)) + new Vector<long>(RootHalfBits));
        var s = (mantissa - Lanes.One) / (mantissa + Lanes.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var even = Fma(Fma(Fma(Fma(Splat(2.0 / 19), s4, 2.0 / 15), s4, 2.0 / 11), s4, 2.0 / 7), s4, 2.0 / 3);
        var odd = Fma(Fma(Fma(Splat(2.0 / 17), s4, 2.0 / 13), s4, 2.0 / 9), s4, 2.0 / 5);
        var series = Fma(Fma(odd, s2, even), s2, 2.0) * s;
        return Fma(Ln2High, twos, Fma(Ln2Low, twos, series));
    }
}
