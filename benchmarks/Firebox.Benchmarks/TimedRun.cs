using System.Diagnostics;
using System.Text.Json;
using Firebox.Output;
using Firebox.Runs.Comparison;

namespace Firebox.Benchmarks;

/// <summary>A run of the tool in a process of its own, timed from its start to its exit.</summary>
internal sealed record TimedRun(string Folder, double Seconds, JsonElement Summary)
{
    public long Steps => Summary.GetProperty("steps").GetInt64();

    public double Megabytes => Summary.GetProperty("peak_memory_bytes").GetDouble() / 1e6;

    /// <summary>The time in steps, without start-up and output.</summary>
    public double StepSeconds => Parts.Where(part => part.Name is not ("set_up" or "output")).Sum(part => part.Seconds);

    public double MicrosecondsPerCellStep => 1e6 * StepSeconds / Summary.GetProperty("cell_steps").GetDouble();

    public IEnumerable<(string Name, double Seconds)> Parts =>
        Summary.GetProperty("seconds_by_part").EnumerateObject().Select(part => (part.Name, part.Value.GetDouble()));

    /// <summary>With no monitors, and no plotfiles but the first and last. The output stays in <c>runs/benchmarks</c>.</summary>
    public static TimedRun Of(string example, string[] overrides, int threads = 1, int ranks = 1, int? vectorBits = null)
    {
        var name = string.Concat(string.Join('-', [example, .. overrides, $"{threads}x{ranks}-{vectorBits}"])
            .Where(char.IsLetterOrDigit));
        var folder = Path.GetFullPath(Path.Combine("runs", "benchmarks", name));
        string[] command =
        [
            .. ranks > 1 ? ["mpirun", "-n", $"{ranks}"] : Array.Empty<string>(),
            "dotnet", Path.Combine(AppContext.BaseDirectory, "Firebox.Cli.dll"),
            "run", example, "-o", folder, "--overwrite", "--quiet", "--threads", $"{threads}",
            .. overrides.Append("output={}").SelectMany(setting => new[] { "--set", setting }),
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (vectorBits is not null)
            start.Environment["DOTNET_MaxVectorTBitWidth"] = $"{vectorBits}";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors}");
        return new TimedRun(folder, seconds, JsonElement.Parse(File.ReadAllText(Path.Combine(folder, RunFolder.SummaryName))));
    }

    public static string[] Uniform(params int[] cells) => [$"domain.cells=[{string.Join(',', cells)}]", "refinement.levels=0"];

    /// <summary>The mean difference in a field to another run of a periodic box, over the field's mean.</summary>
    public double Difference(TimedRun other, string field = "density")
    {
        var (own, others) = (Plotfile.Open(Folder), Plotfile.Open(other.Folder));
        var mean = own.Levels[0].Boxes.SelectMany(box => box.Read(field)).Average();
        return PlotfileComparison.Compare(own, others, [field])[0].L1 / mean;
    }

    public void Print(string label)
    {
        var shares = Parts.Where(part => part.Seconds > 0.005 * Seconds)
            .Select(part => $"{part.Name} {100 * part.Seconds / Seconds:F0}%");
        Console.WriteLine(
            $"{label,-28} {Steps,6} steps {Seconds,8:F2} s {MicrosecondsPerCellStep,7:F2} µs a cell a step {Megabytes,6:F0} MB");
        Console.WriteLine($"{"",-28} {string.Join(", ", shares)}");
    }
}
