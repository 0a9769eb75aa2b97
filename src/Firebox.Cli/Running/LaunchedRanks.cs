using Firebox.Parallel;

namespace Firebox.Cli.Running;

/// <summary>Makes the processes that mpirun or srun started act as one tool, for which rank 0 speaks.</summary>
internal static class LaunchedRanks
{
    private static readonly TimeSpan PatienceWithRankZero = TimeSpan.FromSeconds(3);

    public static int Run(string[] arguments, Terminal terminal)
    {
        if (Launcher.Detect(Environment.GetEnvironmentVariable) is not { } launcher)
            return Tool.Run(arguments, terminal);
        if (arguments is not ["run" or "check", ..])
        {
            if (launcher.Rank > 0)
                return ExitStatus.Done;
            terminal.Warn("only 'run' and 'check' share their work among ranks. This command runs on the first rank alone.");
            return Tool.Run(arguments, terminal);
        }
        try
        {
            using var ranks = Communicator.Launch(terminal.Error);
            var own = ranks.Rank == 0 ? terminal : new Terminal(TextWriter.Null, TextWriter.Null);
            return Tool.Run(arguments, own with { Ranks = ranks });
        }
        catch (MpiException fault)
        {
            // When rank 0 meets the same fault, its exit has the launcher end the others before they repeat it.
            if (launcher.Rank > 0)
                Thread.Sleep(PatienceWithRankZero);
            terminal.Error.WriteLine(fault.Message);
            return ExitStatus.BadInput;
        }
    }
}
