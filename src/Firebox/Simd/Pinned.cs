using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Firebox.Simd;

/// <summary>
/// A small array that never moves, so kernels index it without bounds checks. Keep it in a field: its pointer does not keep
/// it alive, so one in a local may be collected while in use.
/// </summary>
internal readonly unsafe struct Pinned<T> where T : unmanaged
{
    private readonly T[] storage;

    public Pinned(int length)
    {
        const int CacheLine = 64;
        storage = GC.AllocateArray<T>(length + CacheLine / sizeof(T) + 1, pinned: true);
        var start = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage));
        Pointer = (T*)((start + CacheLine - 1) & -CacheLine);
        Length = length;
    }

    public Pinned(ReadOnlySpan<T> values) : this(values.Length) => values.CopyTo(Span);

    public T* Pointer { get; }

    public int Length { get; }

    public Span<T> Span => new(Pointer, Length);

    public ref T this[nint index] => ref Pointer[index];
}
