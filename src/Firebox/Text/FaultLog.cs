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

    public void ThrowIfFaulty()
    {
        if (faults.Count > 0)
            throw new InputException([.. faults.Distinct()]);
    }
}
