using Firebox.Output;
using Firebox.Tests.Cli;

namespace Firebox.Tests.Runs.LongRuns;

public sealed class SignalTests : IDisposable
{
    private readonly CaseFolder tube = new(TinyCases.Tube);

    public SignalTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These tests send Linux's signals.");

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("USR1", 143)]
    public void A_signal_stops_a_run_with_a_checkpoint_and_until_then_no_other_shares_its_folder(string signal, int status)
    {
        // A process that a script has put in the background ignores SIGINT, and so do its children.
        using var run = new ChildProcess(
            ["env", "--default-signal=INT", .. FireboxTool.CommandLine, .. tube.Arguments("run", "--set", "time.end=1000")]);
        tube.AwaitSteps(run, "run");
        Assert.Contains("another run", tube.Run("run", status == 130 ? "--overwrite" : "--resume").Expect(2).Error);
        Send(signal, run);
        Assert.Contains("--resume", run.Wait().Expect(status).Out);

        var summary = tube.Summary("run");
        Assert.Equal("stopped", (string)summary["status"]);
        Assert.Equal((long)summary["steps"], StepFolder.Checkpoints.In(tube["run"])[^1].Step);
        Assert.Equal((long)summary["steps"] + 2, tube.History("run").Length);
    }

    [Fact]
    public void A_run_killed_at_any_moment_resumes_to_the_same_bits()
    {
        File.WriteAllText(tube.File, TinyCases.Tube.Replace("end: 0.2", "end: 0.1"));
        tube.Run("straight").Expect(0);
        var (random, steps) = (new Random(6), (int)tube.Summary("straight")["steps"]);
        var (kills, insideWrites, chain) = (0, 0, 0);
        for (var attempt = 0; kills < 50 || insideWrites < 5; attempt++)
        {
            Assert.True(attempt < 300, $"Only {kills} kills came in time, {insideWrites} of them inside a write.");

            // Each process resumes what the last one left, so kills strike resumed runs too.
            var name = $"chain{chain}";
            var (rows, awaitsWrite) = (tube.History(name).Length + random.Next(8), random.Next(3) == 0);
            if (rows > steps - 4 || File.Exists(tube[$"{name}/summary.json"]))
            {
                chain++;
                continue;
            }
            using var run = FireboxTool.Start(tube.Arguments(name, "--resume"), environment: CaseFolder.QuickStart);
            CaseFolder.Await(run, () => File.Exists(tube[$"{name}/.firebox.lock"]) && tube.History(name).Length >= rows
                && (!awaitsWrite || IsWriting(name)));
            Thread.SpinWait(random.Next(20_000));
            run.Kill();
            if (run.Wait().Status == 0)
                continue;
            run.Wait().Expect(137);
            (kills, insideWrites) = (kills + 1, insideWrites + (IsWriting(name) ? 1 : 0));
            tube.Copy(tube[name], $"kill{kills}");

            // The file shows when the next process has started. It is the lock on it that counts, and that died with this one.
            File.Delete(tube[$"{name}/.firebox.lock"]);
            var isSaved = Directory.EnumerateDirectories(tube[$"kill{kills}"], "chk*").Any();
            Assert.Matches(isSaved ? "^$" : "^warning: .* holds no checkpoint.*\n$",
                tube.Run($"kill{kills}", "--resume").Expect(0).Error);
            tube.AssertSame("straight", $"kill{kills}");
            Assert.False(IsWriting($"kill{kills}"));
        }
    }

    public void Dispose() => tube.Dispose();

    internal static void Send(string signal, ChildProcess process)
    {
        using var kill = new ChildProcess(["sh", "-c", $"kill -{signal} {process.Id}"]);
        kill.Wait().Expect(0);
    }

    private bool IsWriting(string run) => Directory.GetFileSystemEntries(tube[run], ".*.partial").Length > 0;
}
