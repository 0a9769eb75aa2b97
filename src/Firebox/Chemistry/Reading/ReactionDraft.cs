using Firebox.Text;

namespace Firebox.Chemistry.Reading;

/// <summary>A reaction while it is read: what both formats say about it, before it is checked.</summary>
internal sealed class ReactionDraft(ChemicalEquation equation, SourceLocation location)
{
    public const double LargestOrder = 1000;

    public ChemicalEquation Equation { get; } = equation;

    public SourceLocation Location { get; } = location;

    public bool Reversible { get; set; } = equation.Reversible;

    public ColliderKind Collider { get; set; } = equation.Reactants.Collider;

    public bool IsDuplicate { get; set; }

    public double DefaultEfficiency { get; set; } = 1;

    public Dictionary<int, double> Efficiencies { get; } = [];

    public Dictionary<int, double> ForwardOrders { get; } = [];

    public Dictionary<int, double> ReverseOrders { get; } = [];

    public Arrhenius? ReverseRate { get; set; }

    /// <summary>A factor on the reverse rate that comes from equilibrium. Only an Arrhenius rate may have one.</summary>
    public double EquilibriumFactor { get; set; } = 1;

    /// <summary>
    /// The power of concentration in the forward rate, which sets the units of its constant. <c>+ M</c> counts.
    /// </summary>
    public double ForwardOrder => TotalOrder(Reactants());

    public double ReverseOrder => TotalOrder(Products());

    public Participant[] Reactants() => Participants(Equation.Reactants, ForwardOrders);

    public Participant[] Products() => Participants(Equation.Products, ReverseOrders);

    public ThirdBody? ThirdBody()
    {
        if (Collider == ColliderKind.None)
            return null;
        return Equation.Reactants.NamedCollider is { } named
            ? new ThirdBody(0, new Dictionary<int, double> { [named] = Efficiencies.GetValueOrDefault(named, 1) })
            : new ThirdBody(DefaultEfficiency, Efficiencies);
    }

    /// <summary>A PLOG or Chebyshev rate holds all the effect of pressure, so an M in its equation is only a mark.</summary>
    public void DropColliderMark(string form, FaultLog log)
    {
        if (Equation.Reactants.NamedCollider is not null || Efficiencies.Count > 0)
            throw Equation.Fault($"has a {form} rate, for which named colliders and efficiencies are not supported");
        if (Collider == ColliderKind.ThirdBody)
        {
            log.Warn(
                Location, $"the '+M' of '{Equation.Text}' is ignored, because its {form} rate already depends on pressure.");
        }
        Collider = ColliderKind.None;
    }

    private double TotalOrder(Participant[] side)
    {
        var order = Collider == ColliderKind.ThirdBody ? 1.0 : 0;
        foreach (var participant in side)
            order += participant.Order;
        return order;
    }

    private static Participant[] Participants(EquationSide side, Dictionary<int, double> orders)
    {
        List<Participant> participants = [];
        foreach (var (species, coefficient) in side.Coefficients)
            participants.Add(new Participant(species, coefficient, orders.GetValueOrDefault(species, coefficient)));
        foreach (var (species, order) in orders)
        {
            if (order != 0 && !side.Coefficients.ContainsKey(species))
                participants.Add(new Participant(species, 0, order));
        }
        return [.. participants];
    }
}
