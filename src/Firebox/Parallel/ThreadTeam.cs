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
    private readonly int threads;
    private readonly ItemShares shares;
    private readonly Signal workOffered = new(), workDone = new();
    private Action<int, int>? body;
    private ExceptionDispatchInfo? failure;
    private int failedItem;
    private int unfinished;
    private volatile bool disposed;

    public ThreadTeam(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        (this.threads, shares) = (threads, new ItemShares(threads));
        helpers = [.. Enumerable.Range(1, threads - 1).Select(StartHelper)];
    }

    public int ThreadCount => threads;

    /// <summary>
    /// Calls <c>body(item, thread)</c> for each item. If items throw, the caller gets the exception of the lowest one.
    /// A loop within a shared loop stays on its thread. Keep the delegate in a field, so that no call allocates.
    /// </summary>
    /// <param name="count">The number of items.</param>
    /// <param name="body">The work on one item.</param>
    /// <param name="share">False keeps a loop that is too small to share on the calling thread.</param>
    /// <param name="starts">The first item of each thread's share, and then the count. By default the shares are even.</param>
    public void For(int count, Action<int, int> body, bool share = true, int[]? starts = null)
    {
        var nested = this.body is not null;
        if (count <= 1 || !share || helpers.Length == 0 || nested)
        {
            var thread = nested && membership.Team == this ? membership.Thread : 0;
            for (var item = 0; item < count; item++)
                body(item, thread);
            return;
        }

        (this.body, unfinished, failedItem) = (body, count, int.MaxValue);
        var loopsDone = workDone.Raises;
        for (var thread = threads - 1; thread >= 0; thread--)
            shares.Deal(thread, Start(thread), Start(thread + 1));
        workOffered.Raise();
        Work(0);
        workDone.Await(loopsDone);
        this.body = null;
        if (failure is { } thrown)
        {
            failure = null;
            thrown.Throw();
        }

        int Start(int thread) => starts?[thread] ?? (int)(((long)thread * count + threads - 1) / threads);
    }

    public void Dispose()
    {
        disposed = true;
        workOffered.Raise();
        foreach (var helper in helpers)
            helper.Join();
    }

    private Thread StartHelper(int thread)
    {
        var helper = new Thread(() =>
        {
            membership = (this, thread);
            for (var offers = 0; !disposed; Work(thread))
            {
                workOffered.Await(offers);
                offers = workOffered.Raises;
            }
        }, maxStackSize: 8 << 20)
        { IsBackground = true, Name = $"Firebox {thread}" };
        helper.Start();
        return helper;
    }

    private void Work(int thread)
    {
        var finished = 0;
        for (var turn = 0; turn < threads; turn++)
        {
            for (; shares.Claim((thread + turn) % threads, fromFront: turn == 0) is >= 0 and var item; finished++)
                Call(item, thread);
        }
        if (finished > 0 && Interlocked.Add(ref unfinished, -finished) == 0)
            workDone.Raise();
    }

    // A loop cannot end while an item is claimed, so its fields are read only after a claim.
    private void Call(int item, int thread)
    {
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
    }

    /// <summary>Counts events, and waits for the next by spinning, then yielding the core, then sleeping.</summary>
    private sealed class Signal
    {
        private readonly object gate = new();
        private int sleepers;
        private int raises;

        public int Raises => Volatile.Read(ref raises);

        /// <summary>Returns once <see cref="Raises"/> differs from what the caller has seen.</summary>
        public void Await(int seen)
        {
            var start = Stopwatch.GetTimestamp();
            while (Raises == seen)
            {
                var waited = Stopwatch.GetTimestamp() - start;
                if (waited < SpinTicks)
                    Thread.SpinWait(2);
                else if (waited < YieldTicks)
                    Thread.Yield();
                else
                {
                    Sleep(seen);
                    start = Stopwatch.GetTimestamp();
                }
            }
        }

        public void Raise()
        {
            Interlocked.Increment(ref raises);
            if (Volatile.Read(ref sleepers) == 0)
                return;
            lock (gate)
                Monitor.PulseAll(gate);
        }

        private void Sleep(int seen)
        {
            lock (gate)
            {
                Interlocked.Increment(ref sleepers);
                if (Raises == seen)
                    Monitor.Wait(gate);
                Interlocked.Decrement(ref sleepers);
            }
        }
    }
}
