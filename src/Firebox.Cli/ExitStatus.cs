namespace Firebox.Cli;

/// <summary>What the tool tells the shell. Scripts depend on these numbers.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int AboveTolerance = 1;
    public const int BadInput = 2;
    public const int Failed = 3;
    public const int Interrupted = 130;
    public const int Terminated = 143;
}
