using System.Globalization;
using System.Text.Json.Nodes;
using Firebox.Cases;
using Firebox.Output;
using Firebox.Runs;
using Firebox.Tests.Cli;
using Firebox.Tests.Parallel;

namespace Firebox.Tests.Runs.LongRuns;

public class ResumeTests
{
    [Theory]
    [InlineData("time.method=sdc")]
    [InlineData("time.method=rk4")]
    public void A_jet_stopped_at_and_between_regrids_on_changing_ranks_has_the_bits_of_a_straight_run(string method)
    {
        using var jet = new CaseFolder(TinyCases.Jet);
        jet.Run("straight", "--set", method).Expect(0);
        List<string> shown = [];
        foreach (var (ranks, threads, steps) in ((int, int, int)[])[(2, 1, 0), (3, 1, 2), (1, 2, 5), (4, 1, 8)])
        {
            InProcessRanks.Run(ranks, threads, workers =>
            {
                var problem = new Problem(CaseReader.Load(jet.File, method, $"time.max-steps={steps}"));
                Action<string> show = workers.Ranks.Rank == 0 ? shown.Add : null;
                var options = new RunOptions { Folder = jet["legs"], Resume = true, OnWarning = show };
                RunLoop.Run(problem, options, workers, null, CancellationToken.None);
            });
        }
        jet.AssertSame("straight", "legs");
        Assert.Single(shown, warning => warning.Contains("under-resolved"));
        Assert.EndsWith("holds no checkpoint, so the run starts from the beginning.", shown[0]);
        Assert.Equal(shown.Skip(1), jet.Warnings("legs"));
    }

    [Fact]
    public void Jobs_that_end_at_their_wall_time_add_up_to_the_straight_run()
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("straight").Expect(0);
        var (seconds, steps) = (0.0, (int)tube.Summary("straight")["steps"]);
        for (var job = 1; job <= steps; job++)
        {
            tube.Run("jobs", "--resume", "--set", "time.max-wall-time=1 us").Expect(0);
            var summary = tube.Summary("jobs");
            Assert.Equal((job, job < steps ? "stopped" : "completed"), ((int)summary["steps"], (string)summary["status"]));
            var stored = JsonNode.Parse(File.ReadAllText(tube[$"jobs/chk{job:D5}/header.json"]));
            Assert.InRange((double)stored["values"]["numbers"]["wall_seconds"], seconds, (double)summary["wall_seconds"]);
            seconds = (double)stored["values"]["numbers"]["wall_seconds"];
        }
        tube.AssertSame("straight", "jobs");
    }

    [Fact]
    public void A_finished_run_stays_as_it_is_until_its_end_moves()
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("straight").Expect(0);
        tube.Run("run", "--set", "time.end=0.12").Expect(0);
        var history = tube.History("run");
        Assert.Empty(tube.Run("run", "--resume", "--set", "time.end=0.12").Expect(0).Error);
        Assert.Contains("past the end", tube.Run("run", "--resume", "--set", "time.end=0.05").Expect(0).Error);
        Assert.Equal(history, tube.History("run"));
        tube.Run("run", "--resume").Expect(0);
        tube.AssertSame("straight", "run");
        Assert.Empty(tube.Warnings("run"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_resumed_case_may_change_its_refinement_and_output(int levels)
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("run", "--set", "time.end=0.1").Expect(0);
        tube.Run("run", "--resume", "--set", $"refinement.levels={levels}", "--set", "refinement.box-size=16",
            "--set", "output.fields=[mach]", "--set", "output.monitors.top=maximum(mach)").Expect(0);
        var last = Plotfile.Open(tube["run"]);
        Assert.Equal((0.2, levels + 1, true), (last.Time, last.Levels.Count, last.FieldNames.Contains("mach")));
        var rows = tube.History("run").Skip(1).Select(row => row.Split(',')).ToList();
        Assert.Equal(Enumerable.Range(0, rows.Count).Select(step => $"{step}"), rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.Equal(0.5625, double.Parse(row[4], CultureInfo.InvariantCulture), 1e-13));
        Assert.Equal((true, false), (rows[0][^1] == "", rows[^1][^1] == ""));
    }

    [Theory]
    [InlineData("scheme.reconstruction=weno-js", "scheme.reconstruction from 'weno-js' to none given")]
    [InlineData("initial.pressure=1", "initial.pressure from '1' to 'if(x < 0.5, 1, 0.1)'")]
    [InlineData("refinement.where=[{when: x < 0.6, level: 2}]",
        "refinement.where from '[{when: x < 0.6, level: 2}]' to '[jump(density) > 0.05 * density]'")]
    public void An_override_forgotten_on_resuming_is_warned_of_once_and_stays_on_record(string first, string change)
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("run", "--set", first, "--set", "time.end=0.02", "--set", "output.fields=[mach]").Expect(0);
        Assert.Contains($"t = 0.02 s: {change}. ", tube.Run("run", "--resume", "--set", "time.end=0.04").Expect(0).Error);
        Assert.Empty(tube.Run("run", "--resume", "--set", "time.end=0.06").Expect(0).Error);
        Assert.Contains(change, Assert.Single(tube.Warnings("run")));
    }

    [Fact]
    public void A_finished_run_that_is_resumed_without_its_overrides_keeps_every_file()
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("run", "--set", "refinement.levels=3", "--set", "output.fields=[mach]").Expect(0);
        var before = Contents();
        Assert.Contains("No step is left", tube.Run("run", "--resume").Expect(0).Error);
        Assert.Equal(before, Contents());

        File.Delete(tube["run/report.html"]);
        tube.Run("run", "--resume").Expect(0);
        var last = Plotfile.Open(tube["run"]);
        Assert.Equal((4, true), (last.Levels.Count, last.FieldNames.Contains("mach")));
        Assert.True(File.Exists(tube["run/report.html"]));

        byte[][] Contents() =>
            [.. Directory.GetFiles(tube["run"], "*", SearchOption.AllDirectories).Order().Select(File.ReadAllBytes)];
    }

    [Fact]
    public void The_remedy_for_a_forgotten_override_gives_the_straight_run()
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        string[] meant = ["--set", "scheme.reconstruction=weno-js"];
        tube.Run("straight", meant).Expect(0);
        tube.Run("run", [.. meant, "--set", "time.end=0.12"]).Expect(0);
        var good = StepFolder.Checkpoints.In(tube["run"])[^1].Path;
        Assert.Contains($"remove the checkpoints after {Path.GetFileName(good)},",
            tube.Run("run", "--resume", "--set", "time.end=0.14").Expect(0).Error);
        Directory.Delete(StepFolder.Checkpoints.In(tube["run"])[^1].Path, recursive: true);
        tube.Run("run", ["--resume", .. meant]).Expect(0);
        tube.AssertSame("straight", "run");
        Assert.Empty(tube.Warnings("run"));
    }

    [Theory]
    [InlineData("initial: {profile: /old/flame.csv}", "initial: {profile: /new/flame.csv}", 0)]
    [InlineData("initial: {profile: {file: /old/flame.csv}}", "initial: {profile: {file: /new/flame.csv}}", 0)]
    [InlineData("initial: {profile: /old/flame.csv}", "initial: {profile: /old/other.csv}", 1)]
    [InlineData("gas: {mechanism: /old/chem.inp}", "gas: {mechanism: /new/chem.inp}", 0)]
    public void Files_that_have_only_moved_are_no_change(string earlier, string later, int changes) =>
        Assert.Equal(changes, CaseChanges.Between(earlier, later).Length);

    [Fact]
    public void An_edit_of_the_runs_own_case_is_warned_of()
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("run", "--set", "time.end=0.02").Expect(0);
        string[] resume = ["run", tube["run/case.yaml"], "-o", tube["run"], "--resume", "--quiet"];
        Assert.Empty(FireboxTool.Run(resume).Expect(0).Error);
        File.WriteAllText(resume[1], File.ReadAllText(resume[1]).Replace("symmetry", "extrapolate", StringComparison.Ordinal));
        Assert.Contains("boundaries.x from 'symmetry' to 'extrapolate'", FireboxTool.Run(resume).Expect(0).Error);
    }

    [Theory]
    [InlineData("domain.cells=[64]", "domain.cells")]
    [InlineData("gas.gamma=1.3", "mechanism")]
    public void A_changed_domain_or_gas_is_refused_by_name(string change, string name)
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("run", "--set", "time.end=0.02").Expect(0);
        Assert.Contains($"{name} has changed", tube.Run("run", "--resume", "--set", change).Expect(2).Error);
        Assert.Equal("completed", (string)tube.Summary("run")["status"]);
    }

    [Theory]
    [InlineData("Level_1/Cell_D_00000", true)]
    [InlineData("Level_0/Cell_D_00000", false)]
    [InlineData("header.json", true)]
    public void A_damaged_checkpoint_is_passed_over(string file, bool truncate)
    {
        using var tube = new CaseFolder(TinyCases.Tube);
        tube.Run("straight").Expect(0);
        tube.Run("run", "--set", "time.end=0.12").Expect(0);
        var path = Path.Combine(StepFolder.Checkpoints.In(tube["run"])[^1].Path, file);
        var bytes = File.ReadAllBytes(path);
        bytes[^8] ^= 1;
        File.WriteAllBytes(path, truncate ? bytes[..^8] : bytes);
        Assert.Contains("is damaged", tube.Run("run", "--resume").Expect(0).Error);
        tube.AssertSame("straight", "run");
    }

    [Fact]
    public void A_checkpoint_of_format_1_resumes()
    {
        var fixture = Path.Combine(Repository.Root, "tests/Firebox.Tests/Runs/Version1");
        using var kernel = new CaseFolder(File.ReadAllText(Path.Combine(fixture, "kernel.yaml")));
        kernel.Copy(fixture, "run");
        Assert.Empty(kernel.Run("run", "--resume").Expect(0).Error);
        kernel.Run("straight").Expect(0);

        // The history starts at the checkpoint. The scheme may have changed since that was written, but not the flow.
        Assert.StartsWith("20,", kernel.History("run")[1]);
        FireboxTool.Run("compare", kernel["run"], kernel["straight"], "--field", "temperature", "--field", "density",
            "--field", "Y(H2O)", "--relative", "--tolerance", "5e-3").Expect(0);
    }
}
