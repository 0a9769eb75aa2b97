using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Firebox.Output;
using Firebox.Parallel;
using Firebox.Tests.Cli;

namespace Firebox.Tests.Output.Report;

public sealed partial class ReportTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Page => File.ReadAllText(folder.PathOf("report.html"));

    [Fact]
    public void The_page_is_self_contained_and_users_text_stays_text()
    {
        const string Hostile = "</script><img src=x> <!-- /* insert page.js */ $1";
        using var run = RunFolder.Open(folder.Root, EarlierRun.Refuse, Workers.Serial);
        SampleGrids.Write(run.PathOf("plt00000"), SampleGrids.ThreeLevels(1), names: [Hostile]);
        run.WriteCase(Hostile);
        run.WriteSummary(new RunSummary { Case = Hostile, Status = "completed", Warnings = [Hostile] });
        run.WriteReport();

        Assert.DoesNotMatch(@"<img|src=""|href=""(?!data:)|@import|url\(", Page);
        Assert.Equal(Hostile, (string)Data()["summary"]["warnings"][0]);
        Assert.Equal(Hostile, (string)Data()["frames"][0]["fields"][0]["name"]);
    }

    [Fact]
    public void A_long_history_is_bounded_but_keeps_its_ends_and_a_spike_of_one_step()
    {
        var rows = Enumerable.Range(0, 50_000).Select(step => $"{step},{step},{(step == 31_415 ? 99 : step % 7 + 1)}\n");
        folder.Write("history.csv", $"step,time,probe\n{string.Concat(rows)}50000,5");
        FireboxTool.Run("report", folder.Root).Expect(0);

        var probe = Assert.Single(Data()["history"].AsArray());
        var points = probe["times"].AsArray().GetValues<double>().Zip(probe["values"].AsArray().GetValues<double>()).ToArray();
        Assert.InRange(points.Length, 400, 802);
        Assert.Equal(((0.0, 1.0), (49_999.0, 6.0)), (points[0], points[^1]));
        Assert.Contains((31_415.0, 99.0), points);
    }

    [Fact]
    public void Many_plotfiles_are_thinned_and_a_damaged_one_is_named()
    {
        for (var step = 0; step < 30; step++)
            SampleGrids.Write(folder.PathOf($"plt{step:D5}"), SampleGrids.Uniform(SampleGrids.Domain(2)));
        File.WriteAllText(folder.PathOf("plt00001/Level_0/Cell_D_00000"), "");
        FireboxTool.Run("report", folder.Root).Expect(0);

        var steps = Data()["frames"].AsArray().Select(frame => (int)frame["step"]).ToArray();
        Assert.Equal((23, 29, 0), (steps.Length, steps[0], steps[^1]));
        Assert.Contains("plt00001", (string)Assert.Single(Data()["faults"].AsArray()));
    }

    [Fact]
    public void A_picture_holds_the_middle_slice_to_one_part_in_255()
    {
        var domain = SampleGrids.Domain(3);
        SampleGrids.Write(folder.PathOf("plt00000"), SampleGrids.Uniform(domain));
        FireboxTool.Run("report", folder.Root).Expect(0);

        var field = Data()["frames"][0]["fields"][0];
        Assert.Equal(("temperature", "K"), ((string)field["name"], (string)field["unit"]));
        var (least, span) = ((double)field["values"]["least"],
            (double)field["values"]["greatest"] - (double)field["values"]["least"]);
        using var bytes = new ZLibStream(
            new MemoryStream(Convert.FromBase64String((string)field["values"]["bytes"])), CompressionMode.Decompress);
        byte place = 0;
        foreach (var cell in domain.Domain.WithRange(2, 2, 2).Cells())
            Assert.Equal(
                SampleGrids.Tag(domain, cell, 2), least + span * (place += (byte)bytes.ReadByte()) / 255, 0.501 * span / 255);
    }

    public void Dispose() => folder.Dispose();

    [GeneratedRegex("<script id=\"data\" type=\"application/json\">(.*?)</script>")]
    private static partial Regex DataElement();

    private JsonNode Data() => JsonNode.Parse(DataElement().Match(Page).Groups[1].Value);
}
