using System.Diagnostics;
using System.Text.Json.Nodes;
using Firebox.Output;
using Firebox.Tests.Cli;

namespace Firebox.Tests.Runs;

/// <summary>A case file in a temporary folder, and runs of it in folders beside it.</summary>
internal sealed class CaseFolder : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public CaseFolder(string yaml) => File = folder.Write("tiny.yaml", yaml);

    /// <summary>The environment of a tool that starts sooner, since the runtime then keeps its code in no file.</summary>
    public static Dictionary<string, string> QuickStart => new() { ["DOTNET_EnableWriteXorExecute"] = "0" };

    public string File { get; }

    public string Root => folder.Root;

    public string this[string name] => folder.PathOf(name);

    public string[] Arguments(string run, params string[] more) =>
        ["run", File, "-o", this[run], "--threads", "1", "--quiet", .. more];

    public ToolResult Run(string run, params string[] more) => FireboxTool.Run(Arguments(run, more));

    public JsonNode Summary(string run) => JsonNode.Parse(System.IO.File.ReadAllText(this[$"{run}/summary.json"]));

    public string[] Warnings(string run) => [.. Summary(run)["warnings"].AsArray().GetValues<string>()];

    public string[] History(string run) =>
        System.IO.File.Exists(this[$"{run}/history.csv"]) ? [.. HistoryFile.WholeLines(this[$"{run}/history.csv"])] : [];

    /// <summary>Waits until a condition holds, and says so, or until the program ends.</summary>
    public static bool Await(ChildProcess process, Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !process.HasExited; Thread.Sleep(2))
        {
            if (condition())
                return true;
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(5), "The run made no headway.");
        }
        return false;
    }

    public void AwaitSteps(ChildProcess process, string run) =>
        Assert.True(Await(process, () => History(run).Length > 3), process.HasExited ? process.Wait().Error : "");

    /// <summary>The second run has the history of the first, and each of its plotfiles, to the bit.</summary>
    public void AssertSame(string straight, string other)
    {
        Assert.Equal(History(straight), History(other));
        foreach (var key in (string[])["status", "steps", "time", "cell_steps", "rejected_steps"])
            Assert.Equal(Summary(straight)[key].ToJsonString(), Summary(other)[key].ToJsonString());
        var plotfiles = StepFolder.Plotfiles.In(this[straight]);
        Assert.True(plotfiles.Length >= 2);
        foreach (var (_, path) in plotfiles)
            Assert.True(Bits(path).SequenceEqual(Bits(Path.Combine(this[other], Path.GetFileName(path)))),
                $"{path} differs in {other}.");
    }

    public void Copy(string source, string run)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(this[run], Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            System.IO.File.Copy(file, target);
        }
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<long> Bits(string path)
    {
        var plotfile = Plotfile.Open(path);
        return plotfile.Levels.SelectMany(level => level.Boxes).SelectMany(box => plotfile.FieldNames.SelectMany(box.Read)
            .Concat(box.First.Select(index => (double)index)).Append(plotfile.Time)).Select(BitConverter.DoubleToInt64Bits);
    }
}
