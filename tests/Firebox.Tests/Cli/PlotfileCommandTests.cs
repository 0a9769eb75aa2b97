using System.Text.Json.Nodes;
using Firebox.Tests.Output;

namespace Firebox.Tests.Cli;

public sealed class PlotfileCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData(0)]
    [InlineData(0, "--tolerance", "2")]
    [InlineData(1, "--tolerance", "1.9")]
    [InlineData(0, "--tolerance", "0", "--field", "density")]
    [InlineData(0, "--tolerance", "0.02", "--relative")]
    [InlineData(1, "--tolerance", "1d-2", "--relative")]
    [InlineData(2, "--tolerance", "NaN")]
    [InlineData(2, "--tolerance", "0,5")]
    [InlineData(2, "--field", "pressure")]
    public void Compare_holds_the_largest_difference_against_the_tolerance(int status, params string[] options) =>
        FireboxTool.Run(["compare", .. Pair(), .. options]).Expect(status);

    [Fact]
    public void Compare_prints_the_norms_of_each_field()
    {
        Assert.Matches(@"temperature +1.666667e-01 +5.773503e-01 +2.000000e\+00 +1.960784e-02",
            FireboxTool.Run(["compare", .. Pair()]).Out);
        Assert.Equal(2, (double)JsonNode.Parse(FireboxTool.Run(["compare", .. Pair(), "--json"]).Out)[2]["max"]);
    }

    [Fact]
    public void A_NaN_passes_no_tolerance()
    {
        var pair = Pair();
        var data = Path.Combine(pair[1], "Level_0/Cell_D_00000");
        var bytes = File.ReadAllBytes(data);
        BitConverter.GetBytes(double.NaN).CopyTo(bytes, bytes.Length - 40);
        File.WriteAllBytes(data, bytes);
        Assert.Contains("Y(C3H5-A)", FireboxTool.Run(["compare", .. pair, "--tolerance", "1e300"]).Expect(1).Error);
        FireboxTool.Run("compare", pair[1], pair[1], "--tolerance", "1e300", "--relative", "--json").Expect(1);
    }

    [Fact]
    public void Compare_warns_of_other_times_and_of_fields_that_it_leaves_out()
    {
        var other = SampleGrids.Write(folder.PathOf("other"), SampleGrids.ThreeLevels(1), names: ["density", "mach"], time: 1);
        var warnings = FireboxTool.Run("compare", Pair()[0], other).Expect(0).Error;
        Assert.Contains("the times differ", warnings);
        Assert.Contains("other: mach.", warnings);
    }

    [Fact]
    public void Extract_writes_the_cells_along_a_line_given_with_units()
    {
        SampleGrids.Write(folder.PathOf("plt00003"), SampleGrids.Uniform(new([0, 0], [0.004, 4], [4, 2], [false, false])),
            (_, cell, _) => cell.X + 10 * cell.Y);
        const string Expected = "y,Y(H2),density,x,level\n1,2,2,0.0025,0\n3,12,12,0.0025,0\n";
        string[] arguments = ["extract", folder.Root, "--field", "y(h2)", "--field", "density", "--line", "x=2.1mm"];
        Assert.Equal(Expected, FireboxTool.Run(arguments).Expect(0).Out);
        FireboxTool.Run([.. arguments, "-o", folder.PathOf("new/line.csv")]).Expect(0);
        Assert.Equal(Expected, File.ReadAllText(folder.PathOf("new/line.csv")));
    }

    [Theory]
    [InlineData("outside the domain, which runs from 0.001 to 0.004", "extract", "--line", "y=0")]
    [InlineData("has no axis z", "extract", "--line", "z=0")]
    [InlineData("no axis for the line", "extract", "--line", "x=0,y=2mm")]
    [InlineData("a point, not a comma", "extract", "--line", "y=0,002")]
    [InlineData("length", "extract", "--line", "y=2 ms")]
    [InlineData("Did you mean 'density'?", "plot", "--field", "densty")]
    [InlineData("one axis of a 3D plotfile", "plot", "--slice", "y=2mm")]
    [InlineData("two rising numbers", "plot", "--range", "5,1")]
    [InlineData("should end in .png", "plot", "-o", "picture.pdf")]
    public void Bad_options_exit_2_with_their_cause(string cause, string command, params string[] options)
    {
        SampleGrids.Write(folder.PathOf("plt00000"), SampleGrids.ThreeLevels(2));
        Assert.Contains(cause, FireboxTool.Run([command, folder.Root, .. options]).Expect(2).Error);
    }

    [Fact]
    public void A_full_disk_exits_3_and_a_closed_pipe_is_quiet()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");
        SampleGrids.Write(folder.PathOf("plt00000"), SampleGrids.Uniform(SampleGrids.Domain(1, 4000)));
        Assert.Contains("the disk is full", FireboxTool.Run("extract", folder.Root, "-o", "/dev/full").Expect(3).Error);

        using var shell = new ChildProcess(
            ["bash", "-c", "set -o pipefail; \"$@\" | head -c 1", "bash", .. FireboxTool.CommandLine, "extract", folder.Root]);
        Assert.Equal(new ToolResult(0, "x", ""), shell.Wait());
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Two plotfiles of twelve cells that differ by 2 in one temperature.</summary>
    private string[] Pair() =>
    [
        .. Enumerable.Range(0, 2).Select(index => SampleGrids.Write(
            folder.PathOf($"plt{index:D5}"), SampleGrids.Uniform(SampleGrids.Domain(1)), (_, cell, field) =>
                (cell.X, field) == (5, 2) ? 100 + 2 * index : 100)),
    ];
}
