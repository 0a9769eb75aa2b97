namespace Firebox.Cli;

/// <summary>
/// Where a command writes: results to <paramref name="Out"/>, progress and warnings to <paramref name="Error"/>.
/// </summary>
/// <param name="Out">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="Interactive">Whether standard error is a screen, on which a progress bar can be redrawn.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive = false)
{
    public void Warn(string warning) => Error.WriteLine($"warning: {warning}");
}
