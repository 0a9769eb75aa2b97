using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Firebox.Cli.Running;

/// <summary>Turns SIGINT, SIGTERM and SIGUSR1 into a request to stop at the end of the step.</summary>
internal sealed class StopSignals : IDisposable
{
    private const string ShowCursor = "\e[?25h";

    // Shells and launchers may deliver one key press twice.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();
    private readonly Stopwatch sinceInterrupt = new();
    private readonly List<PosixSignalRegistration> registrations;
    private readonly Terminal terminal;
    private int status;

    public StopSignals(Terminal terminal)
    {
        this.terminal = terminal;
        List<PosixSignal> signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM];
        if (!OperatingSystem.IsWindows())
            signals.Add((PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30));
        registrations = signals.ConvertAll(signal => PosixSignalRegistration.Create(signal, Receive));
    }

    public CancellationToken Token => stop.Token;

    /// <summary>The exit status that the first signal calls for, or 0.</summary>
    public int Status => Volatile.Read(ref status);

    // The token's source is left to the collector, as a handler may still be running.
    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void Receive(PosixSignalContext context)
    {
        var isInterrupt = context.Signal == PosixSignal.SIGINT;
        if (isInterrupt && sinceInterrupt.Elapsed > Echo)
        {
            terminal.Error.WriteLine(terminal.Interactive ? ShowCursor : "");
            return;
        }
        context.Cancel = true;
        if (isInterrupt)
            sinceInterrupt.Start();
        Interlocked.CompareExchange(ref status, isInterrupt ? ExitStatus.Interrupted : ExitStatus.Terminated, 0);
        stop.Cancel();
    }
}
