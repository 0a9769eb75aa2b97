namespace Firebox.Chemistry;

/// <summary>A species, by index, in a reaction. The order equals the coefficient unless the mechanism sets it apart.</summary>
internal readonly record struct Participant(int Species, double Coefficient, double Order);

/// <summary>The third-body concentration: each species counts by its listed efficiency, or else by the default.</summary>
internal sealed record ThirdBody(double DefaultEfficiency, IReadOnlyDictionary<int, double> Efficiencies);

/// <summary>
/// One reaction. A reversible one takes its reverse rate from equilibrium; an explicit reverse rate is a second,
/// irreversible reaction. A species that has an order but is not consumed is a reactant with coefficient 0.
/// A third body multiplies an <see cref="Arrhenius"/> rate, and sets the reduced pressure of a <see cref="Falloff"/>.
/// </summary>
internal sealed record Reaction(
    string Equation, Participant[] Reactants, Participant[] Products, bool Reversible, RateLaw Rate, ThirdBody? ThirdBody)
{
    /// <summary>The species that it changes, with products counted positive.</summary>
    public (int Species, double Coefficient)[] NetChange()
    {
        var net = new Dictionary<int, double>();
        foreach (var reactant in Reactants)
            net[reactant.Species] = net.GetValueOrDefault(reactant.Species) - reactant.Coefficient;
        foreach (var product in Products)
            net[product.Species] = net.GetValueOrDefault(product.Species) + product.Coefficient;
        return [.. net.Where(pair => pair.Value != 0).Select(pair => (pair.Key, pair.Value))];
    }
}
