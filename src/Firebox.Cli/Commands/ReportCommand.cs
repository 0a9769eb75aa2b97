using System.CommandLine;
using Firebox.Output;
using Firebox.Output.Report;
using Firebox.Text;

namespace Firebox.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder of a run" };
        var command = new Command("report", "Write report.html for a run that is still going, or was killed") { folder };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            var hasPlotfiles = Directory.Exists(path) && StepFolder.Plotfiles.In(path).Length > 0;
            if (!hasPlotfiles && !File.Exists(Path.Combine(path, RunFolder.HistoryName)))
                throw new InputException(
                    new SourceLocation(path), "this is not a run's folder: it has no history or plotfiles.");
            terminal.Out.WriteLine(ReportWriter.Write(path));
            return ExitStatus.Done;
        });
        return command;
    }
}
