namespace Firebox.Parallel;

/// <summary>
/// The unclaimed items of a loop, as one run for each thread. A thread takes its own from the front, so that from loop to loop
/// it meets the data in its own cache. Then it takes those of others from the back.
/// </summary>
internal sealed class ItemShares(int threads)
{
    // Two cache lines apart, since processors fetch them in pairs.
    private const int Spacing = 16;

    // The first item in the lower half of each word, and the count in the upper.
    private readonly long[] runs = new long[Spacing * (threads + 1)];

    public void Deal(int thread, int first, int end) => Volatile.Write(ref RunOf(thread), ((long)(end - first) << 32) + first);

    /// <summary>Returns −1 if the owner's run is used up.</summary>
    public int Claim(int owner, bool fromFront)
    {
        ref var run = ref RunOf(owner);
        while (Volatile.Read(ref run) is var seen && (int)(seen >> 32) is > 0 and var left)
        {
            if (Interlocked.CompareExchange(ref run, seen - (1L << 32) + (fromFront ? 1 : 0), seen) == seen)
                return fromFront ? (int)seen : (int)seen + left - 1;
        }
        return -1;
    }

    private ref long RunOf(int thread) => ref runs[Spacing * (thread + 1)];
}
