using System.Runtime.InteropServices;

namespace Firebox.Simd;

/// <summary>
/// Zeroed native memory on a cache-line boundary, with room after its end for a last, partial batch.
/// Its pointers are valid only while the buffer is reachable and not disposed.
/// </summary>
internal sealed unsafe class AlignedBuffer : IDisposable
{
    /// <summary>
    /// The room to leave after a thread's scratch. The processor fetches some strides ahead of a loop, past its end. Were
    /// another thread's scratch there, on a core that shares no cache, each thread would lose a quarter of its speed.
    /// </summary>
    public const int StridesInGap = 16;

    /// <param name="length">In doubles.</param>
    /// <param name="stride">For a thread's scratch, the longest step of its loops. Untouched addresses then follow it.</param>
    public AlignedBuffer(long length, long stride = 0)
    {
        var bytes = (nuint)(length + 2 * MaxLaneCount) * sizeof(double);
        Length = length;
        Doubles = (double*)NativeMemory.AlignedAlloc(bytes + (nuint)(StridesInGap * stride) * sizeof(double), 64);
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
