using Firebox.Parallel;

namespace Firebox.Cli;

/// <summary>
/// Where a command writes: results to <paramref name="Out"/>, progress and warnings to <paramref name="Error"/>.
/// </summary>
/// <param name="Out">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="Interactive">Whether standard error is a screen, on which a progress bar can be redrawn.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive = false)
{
    /// <summary>The processes that run the command together. What ranks other than 0 write here goes nowhere.</summary>
    public Communicator Ranks { get; init; } = Workers.Serial.Ranks;

    public void Warn(string warning) => Error.WriteLine($"warning: {warning}");
}
