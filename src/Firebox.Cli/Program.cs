using System.Runtime.InteropServices;
using Firebox.Cli;
using Firebox.Cli.Running;

if (args is ["run" or "check" or "converge", ..])
    VectorWidth.RestartAtBest();

// Open MPI gives ranks a pseudo-terminal, whose keypad .NET would set up with escape codes that end in the job's log.
if (Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_RANK") is not null)
    Environment.SetEnvironmentVariable("TERM", "dumb");

// SIGXFSZ would end the process without a word. Caught, it lets the write fail with an error that can be explained.
using var fileTooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create((PosixSignal)25, signal => signal.Cancel = true);

return LaunchedRanks.Run(args, new Terminal(Console.Out, Console.Error, Interactive: !Console.IsErrorRedirected));
