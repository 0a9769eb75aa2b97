using System.Runtime.InteropServices;

namespace Firebox.Parallel;

/// <summary>Divides the processors of a node among its ranks.</summary>
internal static unsafe class CoreShare
{
    private const int MostProcessors = 4096;

    /// <summary>For each processor, 1 if this process may run on it.</summary>
    public static long[] Affinity()
    {
        var mask = new byte[MostProcessors / 8];
        var known = false;
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "sched_getaffinity", out var address))
        {
            fixed (byte* bits = mask)
                known = ((delegate* unmanaged<int, nint, byte*, int>)address)(0, mask.Length, bits) == 0;
        }
        return [.. Enumerable.Range(0, MostProcessors).Select(processor =>
            known ? (mask[processor / 8] >> (processor % 8)) & 1 : processor < Environment.ProcessorCount ? 1L : 0)];
    }

    /// <summary>The processors that fall to one rank; under 1 when ranks outnumber them.</summary>
    /// <param name="affinity">The rank's own <see cref="Affinity"/>.</param>
    /// <param name="claims">The sum of the affinities of the node's ranks.</param>
    /// <param name="ranksOnNode">The number of those ranks.</param>
    /// <param name="usable">The runtime's processor count, which is below the affinity's when a container has a quota.</param>
    public static double Of(long[] affinity, long[] claims, int ranksOnNode, int usable)
    {
        const double Rounding = 1e-9;
        var share = affinity.Zip(claims, (allowed, ranks) => allowed > 0 ? 1.0 / ranks : 0).Sum();
        return Rounding + (usable < affinity.Sum() ? Math.Min(share, (double)usable / ranksOnNode) : share);
    }
}
