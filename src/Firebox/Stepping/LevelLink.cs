using Firebox.Mesh;
using Firebox.Parallel;

namespace Firebox.Stepping;

/// <summary>The plans between a refined level and the coarser one.</summary>
internal sealed class LevelLink : IDisposable
{
    public LevelLink(Level coarser, BoxLayout fine, ISplitSystem system, Workers workers)
    {
        Coarser = coarser;
        Ghosts = new CoarseFineGhosts(coarser.Layout, fine, system.GhostCells, system.Components, system.Edges, workers);
        Prolongation = new LevelProlongation(coarser.Layout, fine, system.Components, system.Edges, workers);
        Restriction = new Restriction(coarser.Layout, fine, system.Components, workers);
    }

    public Level Coarser { get; }

    public CoarseFineGhosts Ghosts { get; }

    public LevelProlongation Prolongation { get; }

    public Restriction Restriction { get; }

    public void Dispose()
    {
        Ghosts.Dispose();
        Prolongation.Dispose();
        Restriction.Dispose();
    }
}
