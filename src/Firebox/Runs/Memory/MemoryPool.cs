using Firebox.Text;

namespace Firebox.Runs.Memory;

/// <summary>The memory that this process shares with the other ranks of its node, or of its control group.</summary>
/// <param name="Bytes">How much the run may take.</param>
/// <param name="Source">What sets that, for messages.</param>
/// <param name="Group">The same for the processes of a node that share it.</param>
internal sealed record MemoryPool(double Bytes, string Source, string Group = "")
{
    public const string LimitVariable = "FIREBOX_MEMORY_GB";

    public static MemoryPool Find()
    {
        if (Environment.GetEnvironmentVariable(LimitVariable) is not { Length: > 0 } text)
            return Find(ReadLines) ?? new(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, "this machine has");
        return NumberText.TryParse(text, out var gigabytes) && gigabytes > 0
            ? new(1e9 * gigabytes, $"{LimitVariable} allows")
            : throw new InputException(new SourceLocation(LimitVariable), $"'{text}' is not a positive number of gigabytes.");
    }

    /// <summary>The least of Linux's available memory and the limits of the process's control groups, v1 or v2.</summary>
    public static MemoryPool? Find(Func<string, string[]> readLines)
    {
        List<MemoryPool> pools = [];
        foreach (var line in readLines("/proc/meminfo"))
        {
            if (line.Words() is ["MemAvailable:", var amount, "kB"] && NumberText.TryParse(amount, out var kilobytes))
                pools.Add(new(1024 * kilobytes, "the free memory is"));
        }
        foreach (var line in readLines("/proc/self/cgroup"))
        {
            if (line.Split(':', 3) is not [_, var controllers and ("" or "memory"), var own])
                continue;
            var file = controllers == "" ? "memory.max" : "memory.limit_in_bytes";
            for (var group = own; group is not null; group = Path.GetDirectoryName(group))
            {
                var path = Path.Join("/sys/fs/cgroup", controllers, group, file);
                if (readLines(path) is [var limit] && NumberText.TryParse(limit, out var bytes))
                    pools.Add(new(bytes, "the job or container is limited to", group));
            }
        }
        return pools.MinBy(pool => pool.Bytes);
    }

    private static string[] ReadLines(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
