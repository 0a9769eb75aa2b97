using System.Runtime.CompilerServices;

namespace Firebox.Flow.Diffusion;

/// <summary>The four point values around a face, and the fourth-order value and difference there.</summary>
internal readonly unsafe record struct Stencil(Lanes FarBelow, Lanes Below, Lanes Above, Lanes FarAbove)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public Lanes Value
    {
        [MethodImpl(Inline)]
        get => Fma(9.0 / 16, Below + Above, -1.0 / 16 * (FarBelow + FarAbove));
    }

    /// <summary>The value of a positive coefficient, which a steep front must not turn negative.</summary>
    public Lanes Coefficient
    {
        [MethodImpl(Inline)]
        get => Max(Value, 0.25 * (Below + Above));
    }

    public Lanes ThirdDifference
    {
        [MethodImpl(Inline)]
        get => Fma(3, Below - Above, FarAbove - FarBelow);
    }

    /// <summary>Around the lower face of a cell.</summary>
    [MethodImpl(Inline)]
    public static Stencil At(double* cell, nint step)
    {
        FetchAhead(cell + step);
        return new(Load(cell - step - step), Load(cell - step), Load(cell), Load(cell + step));
    }

    /// <summary>Twelve times the spacing times the derivative at a cell's centre.</summary>
    [MethodImpl(Inline)]
    public static Lanes CentralDifference(double* cell, nint step) =>
        Fma(8, Load(cell + step) - Load(cell - step), Load(cell - 2 * step) - Load(cell + 2 * step));

    /// <summary>The spacing times the derivative, to fourth order when the weight is −1/24 and to second when it is 0.</summary>
    [MethodImpl(Inline)]
    public Lanes Difference(Lanes weight) => Fma(weight, ThirdDifference, Above - Below);
}
