using System.Text.Json.Nodes;
using Firebox.Runs.Convergence;

namespace Firebox.Tests.Cli;

public class ConvergeCommandTests
{
    private static readonly string[] Pulse =
        ["converge", "acoustic-pulse-1d", "--set", "time.end=0.1", "--set", "refinement.levels=0"];

    [Theory]
    [InlineData("--cells", "64,128,256", 4.5, 5.5)]
    [InlineData("--cells", "192,64,96", 4.5, 5.5)]
    [InlineData("--dt", "2 ms,1e-3,0.5e-3", 3.8, 5.2)]
    public void A_ladder_gives_the_order_of_the_scheme(string option, string values, double least, double most)
    {
        var result = FireboxTool.Run([.. Pulse, option, values, "--field", "mach", "--field", "Density", "--json"]);
        Assert.True(result.Status == 0, result.Error);
        var rows = JsonNode.Parse(result.Out).AsArray();
        Assert.Equal(["mach", "mach", "density", "density"], rows.Select(row => (string)row["field"]));
        Assert.Null(rows[2]["l1_rate"]);
        Assert.InRange((double)rows[3]["l1_rate"], least, most);
    }

    [Fact]
    public void A_fixed_step_and_the_other_axes_scale_and_nothing_is_left_behind()
    {
        using var folder = new TemporaryFolder();
        var result = FireboxTool.RunProcess(
            ["converge", "kelvin-helmholtz", "--cells", "8,16", "--set", "domain.cells=[16,32]", "--set",
                "time={end: 0.01, dt: 0.002}"],
            folder.Root, new() { ["TMPDIR"] = folder.Root });
        Assert.Contains("domain.cells=[8,16] time.dt=0.004", result.Error);
        Assert.Matches(@"\ndensity +8:16 +\d\.\d{3}e-\d\d +- ", result.Out);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("one of --cells and --dt")]
    [InlineData("one of --cells and --dt", "--cells", "8,16", "--dt", "1,2")]
    [InlineData("two or more", "--cells", "32")]
    [InlineData("given twice", "--cells", "32,32")]
    [InlineData("whole number", "--cells", "32,64.5")]
    [InlineData("do not nest", "--cells", "32,33")]
    [InlineData("positive", "--dt", "0,1e-3")]
    [InlineData("longer than the whole run", "--dt", "1,1e-3")]
    [InlineData("Did you mean 'density'?", "--cells", "8,16", "--field", "densty")]
    [InlineData("end at one time", "--cells", "8,16", "--set", "time={max-steps: 3}")]
    public void A_bad_ladder_is_refused_before_any_run(string cause, params string[] arguments)
    {
        var result = FireboxTool.Run([.. Pulse, .. arguments]);
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error);
        Assert.DoesNotContain("Running", result.Error);
    }

    [Theory]
    [InlineData(4, 2, 1, 4)]
    [InlineData(6, 4, 1, 2.5)]
    [InlineData(10, 3, 2, -1)]
    public void The_order_holds_for_any_ratios(double coarse, double middle, double fine, double order) => Assert.Equal(order,
        ObservedOrder.Of(coarse, middle, fine, Math.Pow(coarse, order) - Math.Pow(middle, order),
            Math.Pow(middle, order) - Math.Pow(fine, order)), 1e-9);
}
