namespace Firebox.Chemistry;

/// <summary>
/// The layout of the matrix of an implicit step at constant volume and energy. Its unknowns are the changes of the
/// partial densities and, last, of ln T. Keeping temperature as an unknown, and leaving out the weak dependence of
/// third bodies and pressure on each species, keeps it sparse. Every column has the form ν ∂q, so it conserves elements.
/// </summary>
internal sealed class KineticsJacobian
{
    public KineticsJacobian(Kinetics kinetics)
    {
        var count = kinetics.SpeciesCount;
        var species = Enumerable.Range(0, count).ToArray();
        var entries = Array.ConvertAll(kinetics.Groups, group => Entries(kinetics, group));
        var border = species.SelectMany(s => ((int, int)[])[(s, count), (count, s)]);
        Lu = new SparseLu(count + 1, entries.SelectMany(list => list).Concat(border), borderSize: 1);
        Scatters = [.. kinetics.Groups.Select((group, g) => new JacobianScatter(
            new([.. group.Reactions.Select(r => kinetics.Reactions[r].NetChange.Length)]),
            new([.. group.Reactions.SelectMany(kinetics.MassChange).Select(change => change.Coefficient)]),
            new([.. entries[g].Select(entry => Lu.Offset(entry.Row, entry.Column))])))];
        Borders = new([.. species.Select(s => new Border(Lu.Offset(s, s), Lu.Offset(s, count), Lu.Offset(count, s)))]);
        Corner = Lu.Offset(count, count);
    }

    public SparseLu Lu { get; }

    /// <summary>By reaction group.</summary>
    public JacobianScatter[] Scatters { get; }

    /// <summary>By species.</summary>
    public Pinned<Border> Borders { get; }

    /// <summary>The offset of temperature's own entry.</summary>
    public uint Corner { get; }

    private static List<(int Row, int Column)> Entries(Kinetics kinetics, ReactionGroup group)
    {
        var entries = new List<(int, int)>();
        foreach (var (member, reaction) in group.Reactions.Index())
        {
            var columns = group.Columns(member);
            foreach (var (row, _) in kinetics.Reactions[reaction].NetChange)
            {
                foreach (var column in columns)
                    entries.Add((row, column));
            }
        }
        return entries;
    }

    /// <summary>The offsets of a species' diagonal entry, and of its entries in temperature's column and in energy's row.</summary>
    internal readonly record struct Border(uint Diagonal, uint Temperature, uint Energy);
}
