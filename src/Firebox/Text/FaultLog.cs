namespace Firebox.Text;

/// <summary>Collects the faults and warnings of a reading, so that the user sees them all in one go.</summary>
internal sealed class FaultLog
{
    private readonly List<string> faults = [];
    private readonly List<string> warnings = [];

    public IReadOnlyList<string> Faults => faults;

    public IReadOnlyList<string> Warnings => warnings;

    public void Fault(SourceLocation location, string cause) => faults.Add($"{location}: {cause}");

    public void Add(InputException exception) => faults.AddRange(exception.Faults);

    public void Warn(SourceLocation location, string cause) => warnings.Add($"{location}: {cause}");

    public void AddWarnings(FaultLog other) => warnings.AddRange(other.warnings);

    /// <summary>Runs one part of a reading, and logs its faults so that the other parts are still read.</summary>
    public void Attempt(Action read)
    {
        try
        {
            read();
        }
        catch (InputException exception)
        {
            Add(exception);
        }
    }

    public void ThrowIfFaulty()
    {
        if (faults.Count == 0)
            return;
        var distinct = faults.Distinct().ToList();
        var unlisted = distinct.Count - InputLimits.ListedFaults;
        throw new InputException(
            unlisted > 1 ? [.. distinct[..InputLimits.ListedFaults], $"and {unlisted} more faults."] : distinct);
    }
}
