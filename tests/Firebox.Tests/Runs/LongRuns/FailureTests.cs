using System.Globalization;
using Firebox.Cases;
using Firebox.Output;
using Firebox.Parallel;
using Firebox.Runs;
using Firebox.Runs.Memory;
using Firebox.Tests.Cli;
using Firebox.Tests.Parallel;

namespace Firebox.Tests.Runs.LongRuns;

public sealed class FailureTests : IDisposable
{
    private readonly CaseFolder tube = new(TinyCases.Tube);

    [Fact]
    public void A_run_that_cannot_go_on_says_where_and_leaves_a_state_to_resume()
    {
        var error = tube.Run("run", "--set", "time.cfl=20", "--set", "output={}").Expect(3).Error;
        Assert.Matches(@"at t = \S+ s .* in cell \(\d+\) of level \d, at x = \S+ m\.\nIts last good state: density", error);
        Assert.Contains("Lower time.dt or time.cfl", error);
        var summary = tube.Summary("run");
        Assert.Equal("failed", (string)summary["status"]);
        Assert.Equal((long)summary["steps"], Plotfile.Open(tube["run"]).Step);
        Assert.Equal((long)summary["steps"], StepFolder.Checkpoints.In(tube["run"])[^1].Step);
        Assert.DoesNotMatch("NaN|Infinity|∞", error + summary + string.Concat(tube.History("run")));

        tube.Run("run", "--resume").Expect(0);
        Assert.Equal(0.2, Plotfile.Open(tube["run"]).Time);
    }

    [Fact]
    public void A_step_that_cannot_move_the_time_ends_the_run()
    {
        tube.Run("run", "--set", "time.end=0.01").Expect(0);
        Assert.Contains("too small to move the time", tube.Run("run", "--resume", "--set", "time.dt=1e-30").Expect(3).Error);
    }

    [Fact]
    public void A_failure_reads_the_same_on_any_number_of_ranks()
    {
        string[] Messages(int ranks) => InProcessRanks.Run(ranks, 1, workers =>
        {
            var problem = new Problem(CaseReader.Load(tube.File, "time.cfl=20", "output={}"));
            var options = new RunOptions { Folder = tube[$"{ranks}"] };
            return Assert.Throws<RunFailedException>(() => RunLoop.Run(problem, options, workers, null, default)).Message;
        });
        Assert.Equal(Messages(1), Messages(3).Distinct());
    }

    [Fact]
    public void A_file_that_can_grow_no_further_ends_the_run_and_leaves_its_output_whole()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This needs ulimit.");
        string[] longer = ["--set", "time.end=1.2", "--set", "output={checkpoint-every: 0.2}"];
        tube.Run("straight", longer).Expect(0);

        // Otherwise the runtime would keep its code in a file, which the limit covers too.
        using var run = new ChildProcess(
            ["bash", "-c", "ulimit -f 8; exec \"$@\"", "-", .. FireboxTool.CommandLine, .. tube.Arguments("run", longer)],
            environment: CaseFolder.QuickStart);
        Assert.Contains("history.csv: a file would be larger", Assert.Single(run.Wait().Expect(3).Error.Trim().Split('\n')));
        var rows = File.ReadAllLines(tube["run/history.csv"]);
        Assert.Equal(tube.History("straight")[..rows.Length], rows);
        tube.Run("run", ["--resume", .. longer]).Expect(0);
        tube.AssertSame("straight", "run");
    }

    [Fact]
    public void A_full_disk_is_named()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");
        tube.Run("straight").Expect(0);
        Assert.Contains("the disk is full",
            RunWithObstacle(() => File.CreateSymbolicLink(tube["run/.summary.json.partial"], "/dev/full")));
        tube.Run("run", "--resume").Expect(0);
        tube.AssertSame("straight", "run");
    }

    [Fact]
    public void A_plotfile_that_could_not_be_written_is_made_good_on_resuming()
    {
        tube.Run("straight").Expect(0);
        var (step, path) = StepFolder.Plotfiles.In(tube["straight"])[2];
        RunWithObstacle(() => File.WriteAllText(tube[$"run/.{Path.GetFileName(path)}.partial"], ""));
        Assert.Equal(step, StepFolder.Checkpoints.In(tube["run"])[^1].Step);
        Assert.Equal("failed", (string)tube.Summary("run")["status"]);
        tube.Run("run", "--resume").Expect(0);
        tube.AssertSame("straight", "run");
    }

    [Theory]
    [InlineData("domain.cells=[10000,10000,10000]")]
    [InlineData("refinement={levels: 10, regions: [{level: 10, lower: [0, 0, 0], upper: [1, 1, 1]}]}")]
    public void A_case_too_large_for_memory_is_refused_before_anything_is_written(string change)
    {
        using var ball = new CaseFolder(TinyCases.Ball);
        Assert.Matches(@"too large for memory: [\d,]+ cells need at least [\d.]+ TB",
            ball.Run("run", "--set", change).Expect(2).Error);
        Assert.False(Directory.Exists(ball["run"]));
    }

    [Fact]
    public void A_regrid_that_would_not_fit_checkpoints_first()
    {
        string[] growing = ["--set", "refinement={levels: 1, every: 2, where: [t > 0]}", "--set", "time.max-steps=3"];
        using var solution = new Solution(new Problem(CaseReader.Load(tube.File, growing[1])), Workers.Serial);
        solution.Initialise();
        var limit = (1e-9 * (solution.Memory.Needed + 1000)).ToString(CultureInfo.InvariantCulture);
        var run = FireboxTool.RunProcess(tube.Arguments("run", growing),
            environment: new() { [MemoryPool.LimitVariable] = limit });
        Assert.Contains("cannot regrid after step 2", run.Expect(3).Error);
        Assert.True(Directory.Exists(tube["run/chk00002"]));

        tube.Run("run", ["--resume", .. growing]).Expect(0);
        tube.Run("straight", growing).Expect(0);
        tube.AssertSame("straight", "run");
    }

    [Theory]
    [InlineData("0::/job/step", "/sys/fs/cgroup/job/memory.max", "2000000", 2e6)]
    [InlineData("0::/job/step", "/sys/fs/cgroup/job/step/memory.max", "max", 8_192_000)]
    [InlineData("4:memory:/docker/a", "/sys/fs/cgroup/memory/memory.limit_in_bytes", "3000000", 3e6)]
    public void Memory_is_the_least_of_what_is_free_and_the_limits_above_a_process(string group, string file, string limit,
        double bytes)
    {
        Dictionary<string, string[]> files = new()
        {
            ["/proc/meminfo"] = ["MemTotal:  9000 kB", "MemAvailable:  8000 kB"],
            ["/proc/self/cgroup"] = ["1:cpu:/", group],
            [file] = [limit],
        };
        Assert.Equal(bytes, MemoryPool.Find(path => files.GetValueOrDefault(path, [])).Bytes);
    }

    public void Dispose() => tube.Dispose();

    private string RunWithObstacle(Action place)
    {
        var progress = new InstantProgress(now =>
        {
            if (now.Step == 1)
                place();
        });
        var options = new RunOptions { Folder = tube["run"], Threads = 1 };
        return Assert.Throws<OutputException>(() => Simulation.Load(tube.File).Run(options, progress, CancellationToken.None))
            .Message;
    }
}
