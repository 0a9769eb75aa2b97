namespace Firebox.Tests.Cli;

public class ToolTests
{
    [Fact]
    public void Help_calls_the_tool_firebox()
    {
        var help = FireboxTool.RunProcess(["--help"]).Expect(0);
        Assert.Matches(@"Usage:\s+firebox ", help.Out);
        Assert.Empty(help.Error);
    }

    [Fact]
    public void The_version_goes_to_standard_output() =>
        Assert.Matches(@"^\d+\.\d+\.\d+", FireboxTool.Run("--version").Expect(0).Out);

    [Theory]
    [InlineData("Usage:")]
    [InlineData("'frobnicate'", "frobnicate")]
    [InlineData("'--frobnicate'", "--frobnicate")]
    [InlineData("unknown command 'rn'. Did you mean 'run'?", "rn", "sod")]
    [InlineData("firebox: unknown option '--threds'. Did you mean '--threads'?\nSee", "run", "--threds", "1", "sod")]
    [InlineData("unknown option '--thread'. Did you mean '--threads'?", "check", "sod", "--thread=1")]
    [InlineData("unexpected 'us'. Quote a value that holds a space", "run", "sod", "--set", "time.end=1", "us")]
    [InlineData("run needs CASE. A case file", "run")]
    [InlineData("compare needs B.", "compare", "runs/sod")]
    public void Bad_usage_exits_2_with_its_cause_on_standard_error(string cause, params string[] arguments)
    {
        var result = FireboxTool.Run(arguments).Expect(2);
        Assert.Contains(cause, result.Error);
        Assert.Empty(result.Out);
    }
}
