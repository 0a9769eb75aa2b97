namespace Firebox.Runs;

/// <summary>A run cannot go on. The message says where, why, and what is likely to help.</summary>
public sealed class RunFailedException : Exception
{
    internal RunFailedException(string message) : base(message)
    {
    }
}
