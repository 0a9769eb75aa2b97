using Firebox.Mesh;

namespace Firebox.Stepping;

/// <summary>Advances a hierarchy by steps of its base level. It is made for one set of layouts. Every method is collective.</summary>
internal abstract class Integrator(Hierarchy hierarchy, Subcycling subcycling) : IDisposable
{
    public Hierarchy Hierarchy { get; } = hierarchy;

    public Subcycling Subcycling { get; } = subcycling;

    /// <summary>Of each level, as measured by <see cref="Begin"/>.</summary>
    public Stiffness[] Stiffness { get; } = new Stiffness[hierarchy.Levels.Count];

    /// <summary>Evaluates the fluxes of the state, which no step size enters. Each attempt at a step starts with this.</summary>
    public void Begin(double time)
    {
        Hierarchy.Load(time);
        for (var level = 0; level < Stiffness.Length; level++)
        {
            EvaluateStart(level, time);
            Stiffness[level] = Hierarchy.TakeStiffness();
        }
    }

    /// <summary>Takes the step, or says why not and leaves the state as it was.</summary>
    public StepFailure? Advance(double time, double step)
    {
        Hierarchy.Unload();
        return Attempt(time, step) ?? Hierarchy.Accept();
    }

    public abstract void Dispose();

    /// <summary>Evaluates and measures the flux divergence of a level's working field.</summary>
    protected abstract void EvaluateStart(int level, double time);

    /// <summary>Leaves the new state in the working fields.</summary>
    protected abstract StepFailure? Attempt(double time, double step);
}
