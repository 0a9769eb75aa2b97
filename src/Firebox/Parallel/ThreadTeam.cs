using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Firebox.Parallel;

/// <summary>
/// Threads that share the items of one loop at a time. The caller works too, as thread 0, and waits only for items that
/// another thread has begun, so a thread that has no core delays nothing.
/// </summary>
internal sealed class ThreadTeam : IDisposable
{
    private static readonly long SpinTicks = Stopwatch.Frequency / 100_000;
    private static readonly long YieldTicks = Stopwatch.Frequency / 4_000;

    [ThreadStatic]
    private static (ThreadTeam? Team, int Thread) membership;

    private readonly Thread[] helpers;
    private readonly Signal workOffered;
    private readonly Signal workDone;
    private Action<int, int>? body;
    private ExceptionDispatchInfo? failure;
    private int failedItem;
    private int count;
    private int unclaimed;
    private int unfinished;
    private volatile bool disposed;

    public ThreadTeam(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        workOffered = new Signal(() => Volatile.Read(ref unclaimed) > 0 || disposed);
        workDone = new Signal(() => Volatile.Read(ref unfinished) == 0);
        helpers = [.. Enumerable.Range(1, threads - 1).Select(StartHelper)];
    }

    public int ThreadCount => helpers.Length + 1;

    /// <summary>
    /// Calls <c>body(item, thread)</c> for each item. If items throw, the caller gets the exception of the lowest one.
    /// A loop within a shared loop stays on its thread. Keep the delegate in a field, so that no call allocates.
    /// </summary>
    /// <param name="count">The number of items.</param>
    /// <param name="body">The work on one item.</param>
    /// <param name="share">False keeps a loop that is too small to share on the calling thread.</param>
    public void For(int count, Action<int, int> body, bool share = true)
    {
        var nested = this.body is not null;
        if (count <= 1 || !share || helpers.Length == 0 || nested)
        {
            var thread = nested && membership.Team == this ? membership.Thread : 0;
            for (var item = 0; item < count; item++)
                body(item, thread);
            return;
        }

        (this.body, this.count, unfinished, failedItem) = (body, count, count, int.MaxValue);
        Interlocked.Exchange(ref unclaimed, count);
        workOffered.Raise();
        Work(0);
        workDone.Await();
        this.body = null;
        if (failure is { } thrown)
        {
            failure = null;
            thrown.Throw();
        }
    }

    public void Dispose()
    {
        disposed = true;
        Interlocked.MemoryBarrier();
        workOffered.Raise();
        foreach (var helper in helpers)
            helper.Join();
    }

    private Thread StartHelper(int thread)
    {
        var helper = new Thread(() =>
        {
            membership = (this, thread);
            while (!disposed)
            {
                Work(thread);
                workOffered.Await();
            }
        }, maxStackSize: 8 << 20)
        { IsBackground = true, Name = $"Firebox {thread}" };
        helper.Start();
        return helper;
    }

    // A loop cannot end while an item is claimed, so its fields are read only after a claim.
    private void Work(int thread)
    {
        var finished = 0;
        while (Interlocked.Decrement(ref unclaimed) is >= 0 and var left)
        {
            var item = count - 1 - left;
            try
            {
                if (item < Volatile.Read(ref failedItem))
                    body!(item, thread);
            }
            catch (Exception exception)
            {
                lock (helpers)
                {
                    if (item < failedItem)
                        (failure, failedItem) = (ExceptionDispatchInfo.Capture(exception), item);
                }
            }
            finished++;
        }
        if (finished > 0 && Interlocked.Add(ref unfinished, -finished) == 0)
            workDone.Raise();
    }

    /// <summary>Waits for a condition by spinning, then yielding the core, then sleeping.</summary>
    private sealed class Signal(Func<bool> condition)
    {
        private readonly object gate = new();
        private int sleepers;

        public void Await()
        {
            var start = Stopwatch.GetTimestamp();
            while (!condition())
            {
                var waited = Stopwatch.GetTimestamp() - start;
                if (waited < SpinTicks)
                    Thread.SpinWait(2);
                else if (waited < YieldTicks)
                    Thread.Yield();
                else
                {
                    Sleep();
                    start = Stopwatch.GetTimestamp();
                }
            }
        }

        /// <summary>Call after the interlocked write that makes the condition true.</summary>
        public void Raise()
        {
            if (Volatile.Read(ref sleepers) == 0)
                return;
            lock (gate)
                Monitor.PulseAll(gate);
        }

        private void Sleep()
        {
            lock (gate)
            {
                Interlocked.Increment(ref sleepers);
                if (!condition())
                    Monitor.Wait(gate);
                Interlocked.Decrement(ref sleepers);
            }
        }
    }
}
