using System.Runtime.CompilerServices;

namespace Firebox.Mesh;

/// <summary>
/// A view of values on a box, stored component by component with x contiguous. A batch of lanes may be read past the end
/// of any row; the extra lanes hold other cells or padding, and must not be written unless the writer owns them.
/// </summary>
internal readonly unsafe struct Block
{
    // Where cell (0, 0, 0) of component 0 would lie.
    private readonly double* origin;

    /// <summary>Lays a view over <see cref="Size"/> doubles.</summary>
    public Block(double* memory, Box box, int components)
    {
        Box = box;
        Components = components;
        RowStride = box.Length(0);
        PlaneStride = RowStride * box.Length(1);
        ComponentStride = PaddedCells(box);
        origin = memory - Offset(box.Lower);
    }

    private Block(in Block whole, int first, int count)
    {
        this = whole;
        origin += first * ComponentStride;
        Components = count;
    }

    /// <summary>All the cells stored, ghosts included.</summary>
    public Box Box { get; }

    public int Components { get; }

    public nint RowStride { get; }

    public nint PlaneStride { get; }

    public nint ComponentStride { get; }

    public ref double this[IntVector cell, int component] => ref *At(cell, component);

    public static long Size(Box box, int components) => (long)PaddedCells(box) * components;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Stride(int axis) => axis == 0 ? 1 : axis == 1 ? RowStride : PlaneStride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* At(IntVector cell, int component = 0) => origin + Offset(cell) + component * ComponentStride;

    /// <summary>A view of some of the components.</summary>
    public Block Slice(int first, int count) => new(this, first, count);

    // An odd number of cache lines, so that the components of one cell fall in different cache sets.
    private static nint PaddedCells(Box box) => (nint)((((box.CellCount + 2 * MaxLaneCount - 1) / 8) | 1) * 8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Offset(IntVector cell) => cell.X + cell.Y * RowStride + cell.Z * PlaneStride;
}
