using Firebox.Text;

namespace Firebox.Chemistry.Reading.Chemkin;

/// <summary>
/// Chooses each species' entry from thermo or transport data. As in CHEMKIN, the first entry holds,
/// and the mechanism's own come before those of a separate file.
/// </summary>
internal sealed class SpeciesData(SpeciesIndex species, string kind, FaultLog log)
{
    private const int NameColumns = 18;

    private readonly Dictionary<int, (string Name, IReadOnlyList<ChemkinLine> Lines, Action<int> Read)> chosen = [];
    private readonly List<string> conflicts = [];
    private SourceLocation firstConflict;

    public void Offer(string name, IReadOnlyList<ChemkinLine> lines, Action<int> read)
    {
        // A name that fills its field runs into the date that follows it.
        if (!species.TryFind(name, out var index)
            && !(name.Length > NameColumns && lines.Count > 1 && species.TryFind(name[..NameColumns], out index)))
            return;
        if (!chosen.TryGetValue(index, out var earlier))
        {
            chosen[index] = (name, lines, read);
            return;
        }
        if (earlier.Lines[0].Location.File != lines[0].Location.File)
            return;

        // Databases hold pairs such as CO and Co, so an entry in the mechanism's own spelling is the better one.
        var declared = species.Names[index];
        if (name == declared && earlier.Name != declared)
        {
            chosen[index] = (name, lines, read);
        }
        else if (name == earlier.Name && !Numbers(earlier.Lines).SequenceEqual(Numbers(lines)) && !conflicts.Contains(declared))
        {
            firstConflict = conflicts.Count == 0 ? lines[0].Location : firstConflict;
            conflicts.Add(declared);
        }
    }

    /// <summary>Reads the chosen entries, and returns the species that have none.</summary>
    public List<int> ReadChosen()
    {
        if (conflicts.Count > 0)
        {
            log.Warn(
                firstConflict,
                $"the {kind} data of {Phrases.Listed(conflicts)} are repeated with other values; the first entry is used.");
        }
        List<int> missing = [];
        foreach (var index in Enumerable.Range(0, species.Names.Count))
        {
            if (chosen.TryGetValue(index, out var entry))
                log.Attempt(() => entry.Read(index));
            else
                missing.Add(index);
        }
        return missing;
    }

    /// <summary>The values of an entry, without the header of a thermo entry, whose date is free text.</summary>
    private static IEnumerable<string> Numbers(IReadOnlyList<ChemkinLine> lines) => lines
        .Skip(lines.Count > 1 ? 1 : 0)
        .SelectMany(line => line.Text.Words())
        .Select(word => NumberText.TryParse(word, out var number) ? NumberText.Format(number) : word.ToUpperInvariant());
}
