using System.Diagnostics;

namespace Firebox.Tests.Cli;

internal sealed record ToolResult(int Status, string Out, string Error)
{
    /// <summary>Fails the test, showing what the program said, unless it ended with this status.</summary>
    public ToolResult Expect(int status)
    {
        Assert.True(Status == status, $"Exit status {Status} where {status} was expected.\n{Out}\n{Error}");
        return this;
    }
}

/// <summary>A program whose output is captured. Disposing of it ends it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public ChildProcess(string[] commandLine, string folder = null, Dictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(commandLine[0], commandLine[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };
        foreach (var (name, value) in environment ?? [])
            start.Environment[name] = value;
        process = Process.Start(start);
        output = process.StandardOutput.ReadToEndAsync();
        error = process.StandardError.ReadToEndAsync();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Ends the program at once, as SIGKILL does.</summary>
    public void Kill() => process.Kill(entireProcessTree: true);

    public ToolResult Wait()
    {
        Assert.True(process.WaitForExit(Patience), $"{process.StartInfo.FileName} did not end.");
        return new ToolResult(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        if (!process.HasExited)
            Kill();
        process.Dispose();
    }
}
