using System.Diagnostics;
using Firebox.Runs;
using Spectre.Console;
using static System.FormattableString;

namespace Firebox.Cli.Running;

/// <summary>Shows how far a run is and the time left: as a bar on a screen, and as ever rarer lines in a log.</summary>
internal sealed class ProgressDisplay(bool isBar, Action<double, string> show) : IProgress<RunProgress>
{
    private const double BarSeconds = 0.1;
    private const double LeastLineSeconds = 5;
    private const double MostLineSeconds = 300;

    private readonly Stopwatch clock = new();
    private double nextShown;

    // The pace is taken over the last half or more of the run so far, as grids grow and the first steps are slow.
    private (double Seconds, double Fraction) older, newer;

    /// <summary>Calls <paramref name="run"/> with where to report progress, and where to give warnings meanwhile.</summary>
    public static T While<T>(Terminal terminal, bool quiet, Func<IProgress<RunProgress>?, Action<string>, T> run)
    {
        if (quiet)
            return run(null, terminal.Warn);
        var console = terminal.Interactive
            ? AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes })
            : null;
        if (console is not { Profile.Capabilities.Ansi: true })
        {
            var lines = new ProgressDisplay(isBar: false, (done, text) =>
                terminal.Error.WriteLine($"{(int)(100 * done),3}%  {text}"));
            return run(lines, terminal.Warn);
        }
        var words = new TaskDescriptionColumn { Alignment = Justify.Left };
        ProgressColumn[] columns = [new ProgressBarColumn { Width = 16 }, new PercentageColumn(), words];
        return console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            var task = context.AddTask("setting up", maxValue: 1);
            var bar = new ProgressDisplay(isBar: true, (done, text) => (task.Value, task.Description) = (done, text));
            return run(bar, warning => console.WriteLine($"warning: {warning}"));
        });
    }

    public void Report(RunProgress value)
    {
        var now = (clock.Elapsed.TotalSeconds, value.Fraction);
        if (!clock.IsRunning)
            (older, newer) = (now, now);
        else if (now.TotalSeconds > 2 * newer.Seconds)
            (older, newer) = (newer, now);
        clock.Start();
        if (now.TotalSeconds < nextShown)
            return;
        nextShown = now.TotalSeconds
            + (isBar ? BarSeconds : Math.Clamp(now.TotalSeconds / 4, LeastLineSeconds, MostLineSeconds));
        var left = (1 - value.Fraction) * (now.TotalSeconds - older.Seconds) / (value.Fraction - older.Fraction);
        var size = isBar ? "" : Invariant($"dt = {value.StepSize:0.00e0} s, ");
        show(value.Fraction, Invariant($"step {value.Step}, t = {value.Time:0.000e0} s, {size}{value.Cells:N0} cells")
            + (double.IsFinite(left) ? $", {Wording.Duration(left)} left" : ""));
    }
}
