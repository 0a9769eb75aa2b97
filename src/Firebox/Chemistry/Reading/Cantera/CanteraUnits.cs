using Firebox.Text;

namespace Firebox.Chemistry.Reading.Cantera;

/// <summary>
/// The units of bare numbers in a part of a file. A <c>units</c> key changes them for its mapping and all within it.
/// </summary>
internal sealed record CanteraUnits
{
    private static readonly string[] Kinds =
        ["length", "time", "quantity", "pressure", "energy", "activation-energy", "mass", "temperature", "current"];

    private CanteraUnit Length { get; init; } = CanteraUnit.Metre;

    private CanteraUnit Time { get; init; } = CanteraUnit.Second;

    private CanteraUnit Quantity { get; init; } = CanteraUnit.Kilomole;

    private CanteraUnit Energy { get; init; } = CanteraUnit.Joule;

    private CanteraUnit? ActivationEnergy { get; init; }

    public CanteraUnit Pressure { get; private init; } = CanteraUnit.Pascal;

    public CanteraUnit MolarEnergy => Energy / Quantity;

    public CanteraUnit RateConstant(double order) => (Length.Power(3) / Quantity).Power(order - 1) / Time;

    public CanteraUnits Within(YamlMapping mapping)
    {
        var units = this;
        foreach (var (key, value) in mapping["units"]?.AsMapping("'units'").Entries ?? [])
        {
            CanteraUnit Read() => CanteraUnit.Parse(value.AsText($"the unit of {key.Text}"), value.Location);

            CanteraUnit Like(CanteraUnit kind) => Read() is var unit && unit.IsLike(kind)
                ? unit
                : throw new InputException(value.Location, $"{value.Description} is not a unit of {key.Text}.");

            units = key.Text switch
            {
                "length" => units with { Length = Like(Length) },
                "time" => units with { Time = Like(Time) },
                "quantity" => units with { Quantity = Like(Quantity) },
                "pressure" => units with { Pressure = Like(Pressure) },
                "energy" => units with { Energy = Like(Energy) },
                "activation-energy" =>
                    units with { ActivationEnergy = CanteraUnit.Kelvin with { Size = Kelvins(Read(), value) } },
                "temperature" when Like(CanteraUnit.Kelvin).Size != 1 =>
                    throw new InputException(value.Location, "temperatures must be in K."),
                "temperature" or "mass" or "current" => units,
                _ => throw new InputException(
                    key.Location, $"unknown key '{key.Text}' in 'units'.{Suggestion.For(key.Text, Kinds)}"),
            };
        }
        return units;
    }

    /// <summary>The SI value of a number that is in the given unit unless it names its own.</summary>
    public static double Convert(YamlNode node, CanteraUnit unit, string what)
    {
        var (number, written) = Split(node, what);
        if (written is { } own && !own.IsLike(unit))
            throw new InputException(node.Location, $"{node.Description} has the wrong kind of unit for {what}.");
        return number * (written ?? unit).Size;
    }

    public double ActivationTemperature(YamlNode node)
    {
        var (number, written) = Split(node, "'Ea'");
        return number * Kelvins(written ?? ActivationEnergy ?? MolarEnergy, node);
    }

    private static double Kelvins(CanteraUnit unit, YamlNode node)
    {
        if (unit.IsLike(CanteraUnit.Kelvin))
            return unit.Size;
        if (unit.IsLike(CanteraUnit.Joule))
            return unit.Size / PhysicalConstants.Boltzmann;
        return unit.IsLike(CanteraUnit.Joule / CanteraUnit.Kilomole)
            ? unit.Size / PhysicalConstants.GasConstant
            : throw new InputException(
                node.Location, $"{node.Description} has the wrong kind of unit for an activation energy.");
    }

    private static (double Number, CanteraUnit? Unit) Split(YamlNode node, string what)
    {
        if (node is YamlScalar scalar && scalar.Text.Trim().Split(' ', 2) is [var number, var unit])
            return (NumberText.Parse(number, node.Location, what), CanteraUnit.Parse(unit, node.Location));
        return (node.AsNumber(what), null);
    }
}
