using System.Runtime.CompilerServices;

namespace Firebox.Mesh;

/// <summary>
/// Values seen from a first cell, with any distance in memory between cells on each axis and between components.
/// </summary>
internal readonly unsafe struct Window(double* first, nint x, nint y, nint z, nint component)
{
    public Window(in Block block, IntVector firstCell)
        : this(block.At(firstCell), 1, block.RowStride, block.PlaneStride, block.ComponentStride)
    {
    }

    public double* First { get; } = first;

    public nint X { get; } = x;

    public nint Y { get; } = y;

    public nint Z { get; } = z;

    public nint Component { get; } = component;

    /// <summary>Values with no gaps between them, as in a message.</summary>
    public static Window Packed(double* first, IntVector size) =>
        new(first, 1, size.X, (nint)size.X * size.Y, (nint)size.X * size.Y * size.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Stride(int axis) => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* At(IntVector offset, int component = 0) =>
        First + offset.X * X + offset.Y * Y + offset.Z * Z + component * Component;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Window From(IntVector offset) => new(At(offset), X, Y, Z, Component);

    /// <summary>Copies a box of cells, and touches nothing beyond it.</summary>
    public void CopyTo(in Window target, IntVector size, int components)
    {
        // Where x is not contiguous in the target, the inner loop runs along the axis that is.
        var inner = target.X == 1 ? 0 : target.Y == 1 ? 1 : 2;
        var (middle, outer) = (inner == 0 ? 1 : 0, inner == 2 ? 1 : 2);
        var along = new Run(size[inner], Stride(inner), target.Stride(inner));
        var rows = new Run(size[middle], Stride(middle), target.Stride(middle));
        var planes = new Run(size[outer], Stride(outer), target.Stride(outer));
        var layers = new Run(components, Component, target.Component);
        if (rows.Count == 1)
            (rows, layers) = (layers, rows);
        for (var layer = 0; layer < layers.Count; layer++)
        {
            for (var plane = 0; plane < planes.Count; plane++)
            {
                CopyRows(First + layer * layers.Source + plane * planes.Source,
                    target.First + layer * layers.Target + plane * planes.Target, along, rows);
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void CopyRows(double* source, double* target, in Run along, in Run rows)
    {
        var (length, sourceStep, targetStep) = (along.Count, along.Source, along.Target);
        var (count, sourceRow, targetRow) = (rows.Count, rows.Source, rows.Target);
        if (sourceStep == 1 && targetStep == 1 && length >= Lanes.Count)
        {
            var last = length - Lanes.Count;
            for (; count > 0; count--, source += sourceRow, target += targetRow)
            {
                for (nint i = 0; i < last; i += Lanes.Count)
                    Store(target + i, Load(source + i));
                Store(target + last, Load(source + last));
            }
            return;
        }
        for (; count > 0; count--, source += sourceRow, target += targetRow)
        {
            var end = target + length * targetStep;
            for (double* from = source, to = target; to != end; from += sourceStep, to += targetStep)
                *to = *from;
        }
    }

    private readonly record struct Run(nint Count, nint Source, nint Target);
}
