namespace Firebox.Benchmarks;

/// <summary>Whole runs, for the rows of docs/performance.md.</summary>
internal sealed class SolverBenchmark : IBenchmark
{
    private static readonly string[] Early = ["time.end=1e-6"];

    private static readonly Dictionary<string, Action> Rows = new()
    {
        ["hydrogen"] = () => TimedRun.Of("kernel-2d", TimedRun.Uniform(128, 128)).Print("kernel-2d, 128²"),
        ["methane"] = () => TimedRun.Of("kernel-methane-2d", []).Print("kernel-methane-2d, 64²"),
        ["3d"] = () =>
            TimedRun.Of("kernel-3d", [.. TimedRun.Uniform(48, 48, 48), "time.end=1e-6"]).Print("kernel-3d, 48³, to 1 µs"),
        ["parallel"] = Parallel,
        ["size"] = Size,
        ["memory"] = Memory,
        ["start"] = Start,
        ["width"] = Width,
    };

    public string Name => "solver";

    public string Summary =>
        $"Cost a cell a step, shares and peak memory of whole runs. Rows: {string.Join(' ', Rows.Keys)} (all).";

    public void Run(string[] arguments)
    {
        foreach (var row in arguments.Length > 0 ? arguments : [.. Rows.Keys])
            Rows.GetValueOrDefault(row, () => Console.Error.WriteLine($"There is no row '{row}'. {Summary}"))();
    }

    private static void Parallel()
    {
        string[] settings = [.. TimedRun.Uniform(256, 256), "time.max-steps=200"];
        var one = TimedRun.Of("kernel-2d", settings);
        one.Print("256², one thread");
        foreach (var (label, threads, ranks) in new[] { ("two threads", 2, 1), ("two ranks", 1, 2) })
        {
            var two = TimedRun.Of("kernel-2d", settings, threads, ranks);
            two.Print($"256², {label}");
            Console.WriteLine($"Steps on {label} are {one.StepSeconds / two.StepSeconds:F2} times as fast.");
        }
    }

    /// <summary>The larger box repeats the smaller's flow to the same time, so the cells are as hard in both.</summary>
    private static void Size()
    {
        const string Kernel = "define.g=exp(-((x - 4 mm * round(x / (4 mm)))^2 + (y - 4 mm * round(y / (4 mm)))^2) / (0.4 mm)^2)";
        var small = TimedRun.Of("kernel-2d", [.. TimedRun.Uniform(128, 128), "time.max-steps=500", "time.dt=2e-10"]);
        var large = TimedRun.Of("kernel-2d",
            [.. TimedRun.Uniform(640, 256), "domain.upper=[18 mm, 6 mm]", Kernel, "time.max-steps=50", "time.dt=2e-9"]);
        small.Print("128²");
        large.Print("640 × 256");
        Console.WriteLine(
            $"A cell of the larger costs {large.MicrosecondsPerCellStep / small.MicrosecondsPerCellStep:F2} times as much.");
    }

    private static void Memory()
    {
        const double StateMegabytes = 96 * 96 * 96 * 14 * sizeof(double) / 1e6;
        var runtime = TimedRun.Of("kernel-3d", [.. TimedRun.Uniform(4, 4, 4), "time.max-steps=1"]);
        var large = TimedRun.Of("kernel-3d", [.. TimedRun.Uniform(96, 96, 96), "time.max-steps=1"]);
        large.Print("kernel-3d, 96³");
        var copies = (large.Megabytes - runtime.Megabytes) / StateMegabytes;
        Console.WriteLine($"Above the {runtime.Megabytes:F0} MB of a 4³ run: {copies:F1} copies of the state.");
    }

    private static void Start()
    {
        var run = TimedRun.Of("kernel-methane-2d", ["time.max-steps=0"]);
        Console.WriteLine(
            $"kernel-methane-2d with no step takes {run.Seconds:F2} s, its plotfile, checkpoint and report included.");
    }

    private static void Width()
    {
        for (var bits = 128; bits <= 512; bits *= 2)
        {
            var run = TimedRun.Of("kernel-2d", [.. TimedRun.Uniform(128, 128), .. Early], vectorBits: bits);
            if (64 * run.Summary.GetProperty("vector_width").GetInt32() == bits)
                run.Print($"128², to 1 µs, {bits} bits");
        }
    }
}
