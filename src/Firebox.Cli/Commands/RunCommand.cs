using System.CommandLine;
using Firebox.Cases;
using Firebox.Parallel;
using Firebox.Runs;
using static System.FormattableString;

namespace Firebox.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string>("case") { Description = "A case file, or the name of a bundled example" };
        var folder = new Option<string>("--output", "-o") { Description = "The folder to write in [default: runs/<case name>]", HelpName = "DIR" };
        var overrides = new Option<string[]>("--set") { Description = "Override a key of the case", HelpName = "KEY=VALUE" };
        var threads = new Option<int?>("--threads") { Description = "Threads of each process [default: one a core]", HelpName = "N" };
        var resume = new Option<bool>("--resume") { Description = "Go on from the newest sound checkpoint" };
        var overwrite = new Option<bool>("--overwrite") { Description = "Replace an earlier run in the folder" };
        var quiet = new Option<bool>("--quiet") { Description = "Show no progress" };
        var command = new Command("run", "Run a case") { source, folder, overrides, threads, resume, overwrite, quiet };
        command.SetAction(parsed =>
        {
            var options = new RunOptions
            {
                Folder = parsed.GetValue(folder),
                Resume = parsed.GetValue(resume),
                Overwrite = parsed.GetValue(overwrite),
                OnWarning = terminal.Warn,
            };
            var problem = new Problem(CaseReader.Load(parsed.GetRequiredValue(source), parsed.GetValue(overrides) ?? []));
            using var team = new ThreadTeam(parsed.GetValue(threads) ?? Environment.ProcessorCount);
            var result = new RunLoop(problem, options, new Workers(team, new SerialCommunicator())).Run(null, CancellationToken.None);
            terminal.Out.WriteLine(Invariant($"Reached t = {result.Time:G6} s in {result.Steps} steps and {result.WallTime.TotalSeconds:F1} s. Output is in {result.Folder}"));
            return ExitStatus.Done;
        });
        return command;
    }
}
