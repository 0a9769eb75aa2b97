using System.Runtime.InteropServices;

namespace Firebox.Simd;

/// <summary>
/// Zeroed native memory on a cache-line boundary, with room after its end for a last, partial batch.
/// Its pointers are valid only while the buffer is reachable and not disposed.
/// </summary>
internal sealed unsafe class AlignedBuffer : IDisposable
{
    public AlignedBuffer(long length)
    {
        var bytes = (nuint)(length + 2 * MaxLaneCount) * sizeof(double);
        Length = length;
        Doubles = (double*)NativeMemory.AlignedAlloc(bytes, 64);
        NativeMemory.Clear(Doubles, bytes);
    }

    ~AlignedBuffer() => NativeMemory.AlignedFree(Doubles);

    public long Length { get; }

    public double* Doubles { get; private set; }

    public Lanes* Batches => (Lanes*)Doubles;

    public static AlignedBuffer OfBatches(long count) => new(count * Lanes.Count);

    public void Dispose()
    {
        NativeMemory.AlignedFree(Doubles);
        Doubles = null;
        GC.SuppressFinalize(this);
    }
}
