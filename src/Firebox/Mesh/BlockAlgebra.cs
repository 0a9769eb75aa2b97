using System.Runtime.CompilerServices;

namespace Firebox.Mesh;

/// <summary>Sums of blocks over some cells, in every component of the target. Nothing outside those cells is written.</summary>
internal static unsafe class BlockAlgebra
{
    public static void Clear(in Block target, Box cells)
    {
        foreach (var row in cells.Rows())
        {
            for (var component = 0; component < target.Components; component++)
                new Span<double>(target.At(row, component), cells.Length(0)).Clear();
        }
    }

    public static void Copy(in Block source, in Block target, Box cells) =>
        new Window(source, cells.Lower).CopyTo(new Window(target, cells.Lower), cells.Size, target.Components);

    /// <summary>target += weight · term.</summary>
    public static void Add(in Block target, double weight, in Block term, Box cells) => Sum(target, target, weight, term, cells);

    /// <summary>target = start + weight · term.</summary>
    [MethodImpl(Kernel)]
    public static void Sum(in Block target, in Block start, double weight, in Block term, Box cells)
    {
        int length = cells.Length(0), rows = cells.Length(1);
        nint targetRow = target.RowStride, startRow = start.RowStride, termRow = term.RowStride;
        var factor = Splat(weight);
        for (var component = 0; component < target.Components; component++)
        {
            for (var corner = cells.Lower; corner.Z <= cells.Upper.Z; corner += new IntVector(0, 0, 1))
            {
                double* sum = target.At(corner, component), a = start.At(corner, component), b = term.At(corner, component);
                for (var row = 0; row < rows; row++, sum += targetRow, a += startRow, b += termRow)
                {
                    nint x = 0;
                    for (; x <= length - Lanes.Count; x += Lanes.Count)
                        Store(sum + x, Fma(factor, Load(b + x), Load(a + x)));
                    if (x < length)
                        StoreFirst(sum + x, Fma(factor, Load(b + x), Load(a + x)), length - (int)x);
                }
            }
        }
    }

    /// <summary>target = start + the weighted sum of three terms, which have one shape.</summary>
    [MethodImpl(Kernel)]
    public static void Sum(in Block target, in Block start, (double, double, double) weights, in Block first, in Block second,
        in Block third, Box cells)
    {
        int length = cells.Length(0), rows = cells.Length(1);
        nint targetRow = target.RowStride, startRow = start.RowStride, termRow = first.RowStride;
        Lanes u = Splat(weights.Item1), v = Splat(weights.Item2), w = Splat(weights.Item3);
        for (var component = 0; component < target.Components; component++)
        {
            for (var corner = cells.Lower; corner.Z <= cells.Upper.Z; corner += new IntVector(0, 0, 1))
            {
                double* sum = target.At(corner, component), from = start.At(corner, component);
                double* a = first.At(corner, component), b = second.At(corner, component), c = third.At(corner, component);
                for (var row = 0; row < rows; row++, sum += targetRow, from += startRow, a += termRow, b += termRow, c += termRow)
                {
                    nint x = 0;
                    for (; x <= length - Lanes.Count; x += Lanes.Count)
                        Store(sum + x, Load(from + x) + Fma(u, Load(a + x), Fma(v, Load(b + x), w * Load(c + x))));
                    if (x < length)
                        StoreFirst(sum + x, Load(from + x) + Fma(u, Load(a + x), Fma(v, Load(b + x), w * Load(c + x))),
                            length - (int)x);
                }
            }
        }
    }
}
