using Firebox.Mesh;

namespace Firebox.Stepping.Sdc;

/// <summary>
/// What a level holds at its time nodes. A step of the base level is one or more intervals of three Lobatto nodes, and
/// neighbouring intervals share a node. The state is not stored: it is the integral of the rates.
/// </summary>
internal sealed class LevelNodes : IDisposable
{
    private readonly List<Field> owned = [];
    private readonly Field[] starts;

    public LevelNodes(Level level, int intervals, int sourceComponents, bool hasFiner)
    {
        (Level, Intervals) = (level, intervals);
        var components = level.State.Components;
        Rates = Fields(NodeCount, components, 0);
        Sources = Fields(sourceComponents > 0 ? NodeCount : 0, sourceComponents + 1, 1);
        Corrections = Fields(hasFiner ? 3 * intervals : 0, components, 0);

        // The finest level needs only the start of the interval in hand.
        starts = [level.State, .. Fields(hasFiner ? intervals - 1 : Math.Min(intervals - 1, 1), components, 0)];
        RateDrift = Fields(intervals > 1 ? 1 : 0, components, 0).FirstOrDefault();
        SourceDrift = Fields(intervals > 1 && sourceComponents > 0 ? 1 : 0, sourceComponents, 0).FirstOrDefault();
    }

    public Level Level { get; }

    public int Intervals { get; }

    public int NodeCount => 2 * Intervals + 1;

    /// <summary>By node: the flux divergence plus the cell average of the sources.</summary>
    public Field[] Rates { get; }

    /// <summary>By node: the sources at cell centres. Empty without sources.</summary>
    public Field[] Sources { get; }

    /// <summary>Three for each interval: the rates whose integral is the FAS correction τ. Empty on the finest level.</summary>
    public Field[] Corrections { get; }

    /// <summary>How much the sweep in hand has changed the rates at the latest node. Null with one interval.</summary>
    public Field? RateDrift { get; }

    public Field? SourceDrift { get; }

    /// <summary>The copies of the state that a level holds here, for estimates of memory.</summary>
    public static double Copies(int intervals, double sourceShare, bool hasFiner) =>
        (2 * intervals + 1 + (intervals > 1 ? 1 : 0)) * (1 + sourceShare)
            + (hasFiner ? 4 * intervals - 1 : Math.Min(intervals - 1, 1));

    /// <summary>The state at the start of an interval, as of the latest sweep.</summary>
    public Field Start(int interval) => starts[Math.Min(interval, starts.Length - 1)];

    /// <summary>
    /// target = start + the integral of the rates and corrections over a fraction of an interval of some length.
    /// </summary>
    public void Integrate(in Block target, in Block start, int patch, Box cells, int interval, double fraction, double length)
    {
        var weights = Lobatto.Integral(fraction, length);
        int node = 2 * interval, slot = 3 * interval;
        BlockAlgebra.Sum(target, start, weights, Rates[node][patch], Rates[node + 1][patch], Rates[node + 2][patch], cells);
        if (Corrections.Length > 0)
            BlockAlgebra.Sum(target, target, weights, Corrections[slot][patch], Corrections[slot + 1][patch],
                Corrections[slot + 2][patch], cells);
    }

    public void Dispose() => owned.ForEach(field => field.Dispose());

    private Field[] Fields(int count, int components, int ghostCells)
    {
        Field[] fields = [.. Enumerable.Range(0, count).Select(_ => new Field(Level.Layout, components, ghostCells))];
        owned.AddRange(fields);
        return fields;
    }
}
