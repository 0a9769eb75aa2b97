using Firebox.Cli;

namespace Firebox.Tests.Cli;

/// <summary>Runs the tool as a user would.</summary>
internal static class FireboxTool
{
    /// <summary>The program and first argument that start the built tool, for launchers such as mpirun.</summary>
    public static string[] CommandLine { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Path.Combine(AppContext.BaseDirectory, "Firebox.Cli.dll"),
    ];

    /// <summary>Runs within the test's process, which is quick.</summary>
    public static ToolResult Run(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var status = Tool.Run(arguments, new Terminal(output, error));
        return new ToolResult(status, output.ToString(), error.ToString());
    }

    /// <summary>Starts a process of its own, for tests of signals, the environment or the working folder.</summary>
    public static ChildProcess Start(string[] arguments, string folder = null, Dictionary<string, string> environment = null) =>
        new([.. CommandLine, .. arguments], folder, environment);

    public static ToolResult RunProcess(string[] arguments, string folder = null, Dictionary<string, string> environment = null)
    {
        using var process = Start(arguments, folder, environment);
        return process.Wait();
    }
}
