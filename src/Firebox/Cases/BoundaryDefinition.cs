using Firebox.Flow.States;
using Firebox.Formulas;

namespace Firebox.Cases;

/// <summary>What holds on one face of the domain. Its formulas are of <c>x y z t</c>.</summary>
internal abstract record BoundaryDefinition;

internal sealed record PeriodicDefinition : BoundaryDefinition;

internal sealed record SymmetryDefinition : BoundaryDefinition;

internal sealed record ExtrapolateDefinition : BoundaryDefinition;

/// <summary>No slip; adiabatic without a temperature. The velocity has a formula for each dimension, and its normal one is zero.</summary>
internal sealed record WallDefinition(Formula? Temperature, IReadOnlyList<Formula> Velocity) : BoundaryDefinition;

/// <summary>Fully prescribed when the state <see cref="StateFormulas.FixesPressure"/>. The state includes any turbulence.</summary>
internal sealed record InflowDefinition(StateFormulas State) : BoundaryDefinition;

internal sealed record OutflowDefinition(Formula Pressure) : BoundaryDefinition;
