using Firebox.Text;

namespace Firebox.Chemistry.Reading.Chemkin;

/// <summary>
/// Reads a CHEMKIN gas-phase mechanism, with its thermo and transport data from within it or from separate files.
/// </summary>
internal sealed class ChemkinReader(MechanismBuilder builder, FaultLog log)
{
    private readonly List<SourceLocation> declarations = [];
    private List<ChemkinSection> sections = [];

    public void Read(string text, MechanismSource source)
    {
        sections = ChemkinSection.Split(text, source.Path, SectionKind.Outside);
        if (sections.Find(section => section.Kind == SectionKind.Surface) is { } surface)
            throw new InputException(surface.Options.Location, "surface mechanisms (SITE, BULK, MATERIAL) are not supported.");

        foreach (var line in Own(SectionKind.Elements).SelectMany(section => section.Lines))
            log.Attempt(() => ReadElements(line));
        foreach (var line in Own(SectionKind.Species).SelectMany(section => section.Lines))
            DeclareSpecies(line);
        if (declarations.Count == 0)
        {
            throw new InputException(
                new SourceLocation(source.Path), "no SPECIES are listed, so this is not a CHEMKIN mechanism file.");
        }

        CheckTextOutsideSections();
        log.Attempt(() => ReadThermo(source));
        log.Attempt(() => ReadTransport(source));
        foreach (var section in Own(SectionKind.Reactions))
            ReadReactions(section);
    }

    private List<ChemkinSection> Own(SectionKind kind) => sections.FindAll(section => section.Kind == kind);

    private List<ChemkinSection> OwnAndFrom(string? path, SectionKind kind) =>
        path is null
            ? Own(kind)
            : [.. Own(kind), .. ChemkinSection.Split(TextFile.Read(path), path, kind).Where(each => each.Kind == kind)];

    private void ReadElements(ChemkinLine line)
    {
        foreach (var item in SlashedItem.Split(line, log).Where(item => item.Values is not null))
            builder.Elements.Define(item.Name, item.Numbers(1)[0], line.Location);
    }

    private void DeclareSpecies(ChemkinLine line)
    {
        if (LooksLikeReaction(line))
            throw new InputException(line.Location, "a reaction stands among the SPECIES. Put a REACTIONS line before it.");
        foreach (var name in line.Text.Words())
        {
            if (builder.Declare(name, line.Location))
                declarations.Add(line.Location);
        }
    }

    private void CheckTextOutsideSections()
    {
        var hasReactions = Own(SectionKind.Reactions).Count > 0;
        foreach (var section in sections.Where(section => section.Kind != SectionKind.Reactions && section.Lines.Count > 0))
        {
            var reaction = section.Lines.Find(LooksLikeReaction);
            if (reaction is not null && hasReactions)
            {
                log.Warn(
                    reaction.Location,
                    "this reaction and any after it are ignored: they are not between REACTIONS and its END.");
            }
            else if (reaction is not null)
                log.Fault(reaction.Location, "this reaction has no REACTIONS line before it.");
            else if (section.Kind == SectionKind.Outside)
            {
                log.Warn(
                    section.Lines[0].Location,
                    $"the text from '{section.Lines[0].Text.Words()[0]}' on is in no section and is ignored.");
            }
        }
    }

    private static bool LooksLikeReaction(ChemkinLine line) =>
        line.Text.Contains('=') && line.Text.Words() is [_, _, _, _, ..] words
        && words[^3..].All(word => NumberText.TryParse(word, out _)) && !(line.Text.Length == 80 && line.Text[^1] == '1');

    private void ReadThermo(MechanismSource source)
    {
        var blocks = OwnAndFrom(source.ThermoPath, SectionKind.Thermo);
        if (blocks.Count == 0)
        {
            throw new InputException(new SourceLocation(source.Path), "this CHEMKIN mechanism has no THERMO data. "
                + "Name its thermo file (often therm.dat) with gas.thermo in a case, or with --thermo.");
        }

        var data = new SpeciesData(builder.Index, "thermo", log);
        foreach (var entry in blocks.SelectMany(ThermoEntry.Split))
        {
            data.Offer(
                entry.Name, entry.Lines,
                index => builder.Define(index, entry.ReadComposition(), entry.ReadFit(log), entry.Location));
        }
        var remedy = source.ThermoPath is null
            ? ". Name a thermo file with gas.thermo in a case, or with --thermo"
            : $" in {source.ThermoPath}";
        foreach (var index in data.ReadChosen())
            log.Fault(declarations[index], $"the species '{builder.Index.Names[index]}' has no thermo data{remedy}.");
    }

    private void ReadTransport(MechanismSource source)
    {
        var blocks = OwnAndFrom(source.TransportPath, SectionKind.Transport);
        if (blocks.Count == 0)
            return;
        var data = new SpeciesData(builder.Index, "transport", log);
        foreach (var line in blocks.SelectMany(block => block.Lines))
            data.Offer(line.Text.Words()[0], [line], index => builder.SetMolecule(index, ReadMolecule(line), line.Location));
        var missing = data.ReadChosen().ConvertAll(index => builder.Index.Names[index]);
        if (missing.Count > 0)
        {
            log.Warn(
                new SourceLocation(source.TransportPath ?? source.Path),
                $"there are no transport data for {Phrases.Listed(missing)}.");
        }
    }

    private static MolecularData ReadMolecule(ChemkinLine line)
    {
        var words = SlashedItem.Fields(line.Text);
        if (words.Length < 7 || (words.Length > 7 && NumberText.TryParse(words[7], out _)))
        {
            throw new InputException(line.Location, "a transport entry needs a name and 6 numbers: "
                + "geometry, well depth, diameter, dipole, polarizability and rotational relaxation.");
        }
        var values = Array.ConvertAll(
            words[1..7], word => NumberText.Parse(word, line.Location, $"a transport value of '{words[0]}'"));
        return values[0] is 0 or 1 or 2
            ? new MolecularData((MoleculeShape)values[0], values[1], values[2], values[3], values[4], values[5])
            : throw new InputException(line.Location, $"the geometry of '{words[0]}' must be 0, 1 or 2, not {words[1]}.");
    }

    private void ReadReactions(ChemkinSection section)
    {
        var units = ChemkinUnits.Default;
        log.Attempt(() => units = units.With(SlashedItem.Fields(section.Options.Text), section.Options.Location));

        List<List<ChemkinLine>> reactions = [];
        foreach (var line in JoinContinued(section.Lines))
        {
            if (builder.Index.HideEqualsSigns(line.Text).Contains('='))
            {
                builder.CountReaction(line.Location);
                reactions.Add([line]);
            }
            else if (reactions.Count > 0)
            {
                reactions[^1].Add(line);
            }
            else
            {
                log.Fault(line.Location, $"'{line.Text.Trim()}' is no reaction, and no reaction stands before it.");
            }
        }
        foreach (var lines in reactions)
            log.Attempt(() => ChemkinReaction.Read(lines, units, builder, log));
    }

    /// <summary>A line that ends in an ampersand goes on in the next.</summary>
    private static IEnumerable<ChemkinLine> JoinContinued(List<ChemkinLine> lines)
    {
        for (int first = 0, last = 0; last < lines.Count; last++)
        {
            if (lines[last].Text.EndsWith('&') && last + 1 < lines.Count)
                continue;
            var parts = lines[first..(last + 1)].Select(line => line.Text.TrimEnd('&'));
            yield return lines[first] with { Text = string.Join(' ', parts) };
            first = last + 1;
        }
    }
}
