namespace Firebox.Chemistry;

/// <summary>A species, by index, in a reaction. The order equals the coefficient unless the mechanism sets it apart.</summary>
internal readonly record struct Participant(int Species, double Coefficient, double Order);

/// <summary>The third-body concentration: each species counts by its listed efficiency, or else by the default.</summary>
internal sealed record ThirdBody(double DefaultEfficiency, IReadOnlyDictionary<int, double> Efficiencies);

/// <summary>
/// One reaction. A reversible one takes its reverse rate from equilibrium; an explicit reverse rate is a second,
/// irreversible reaction. A species that has an order but is not consumed is a reactant with coefficient 0.
/// With an <see cref="Arrhenius"/> rate, a third body multiplies the rate; with <see cref="Falloff"/> it sets the reduced
/// pressure.
/// </summary>
internal sealed record Reaction(
    string Equation, Participant[] Reactants, Participant[] Products, bool Reversible, RateLaw Rate, ThirdBody? ThirdBody);
