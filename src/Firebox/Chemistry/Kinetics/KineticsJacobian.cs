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
        var border = species.SelectMany(s => ((int, int)[])[(s, count), (count, s)]);
        Lu = new SparseLu(count + 1, kinetics.Groups.SelectMany(Entries).Concat(border), borderSize: 1);
        Scatters = [.. kinetics.Groups.Select(group => new JacobianScatter(
            new([.. group.Members.Select(reaction => reaction.NetChange.Length)]),
            new([.. group.Members.SelectMany(kinetics.MassChange).Select(change => change.Coefficient)]),
            new([.. Entries(group).Select(entry => Lu.Offset(entry.Row, entry.Column))])))];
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

    private static IEnumerable<(int Row, int Column)> Entries(ReactionGroup reactions) =>
        from reaction in reactions.Members
        from change in reaction.NetChange
        from factor in reaction.Factors
        select (change.Species, factor.Species);

    /// <summary>
    /// The offsets of a species' diagonal entry, and of its entries in temperature's column and in energy's row.
    /// </summary>
    internal readonly record struct Border(uint Diagonal, uint Temperature, uint Energy);
}
