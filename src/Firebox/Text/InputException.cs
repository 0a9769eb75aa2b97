namespace Firebox.Text;

/// <summary>A case, mechanism, profile or stored file cannot be used. The message has one line for each fault.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<string> faults) : base(string.Join('\n', faults)) => Faults = faults;

    internal InputException(SourceLocation location, string cause) : this([$"{location}: {cause}"])
    {
    }

    /// <summary>Every fault found, each as <c>file:line:column: cause</c>.</summary>
    public IReadOnlyList<string> Faults { get; }
}
