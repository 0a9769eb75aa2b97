namespace Firebox.Benchmarks;

/// <summary>
/// Times work by the processor time of this process, which other programs disturb less than they do the clock.
/// </summary>
internal static class ProcessorTime
{
    public static double Seconds(Action work)
    {
        var start = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    }

    /// <summary>The mean over enough calls to take a fifth of a second, after one to warm up.</summary>
    public static double SecondsPerCall(Action work)
    {
        work();
        for (var calls = 1; ; calls *= 2)
        {
            var seconds = Seconds(() =>
            {
                for (var call = 0; call < calls; call++)
                    work();
            });
            if (seconds > 0.2)
                return seconds / calls;
        }
    }
}
