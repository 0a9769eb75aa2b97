using Firebox.Output;
using Firebox.Output.Sampling;

namespace Firebox.Cli.Pictures;

/// <summary>
/// What to draw, and the words that go with it. Other codes' plotfiles do not say their units, so they are given none.
/// </summary>
internal sealed record PictureRequest(Section Section, int Component, bool ShowGrids, ValueRange? Range)
{
    public string Field => Plotfile.FieldNames[Component];

    public string FieldLabel => WithUnit(Field, Plotfile.UnitOf(Field));

    public string Title => string.Join(",  ", Section.Position.OrderBy(entry => entry.Key)
        .Select(entry => $"{Section.AxisName(entry.Key)} = {Measure(entry.Value, "m")}")
        .Prepend($"t = {Measure(Plotfile.Time, "s")}"));

    private Plotfile Plotfile => Section.Plotfile;

    /// <summary>The label and range of a free axis, in the one unit of length that suits the section.</summary>
    public (string Label, ValueRange Range) Axis(int axis)
    {
        var (factor, unit) = UnitFor(10 * Section.FreeAxes.Max(free => Plotfile.Upper[free] - Plotfile.Lower[free]), "m");
        return (WithUnit(Section.AxisName(axis), unit),
            new ValueRange(factor * Plotfile.Lower[axis], factor * Plotfile.Upper[axis]));
    }

    private static string WithUnit(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";

    private string Measure(double value, string baseUnit)
    {
        var (factor, unit) = UnitFor(Math.Abs(value), baseUnit);
        return $"{Ticks.Label(factor * value, digits: 5)} {unit}".Trim();
    }

    /// <summary>The unit, down to a billionth of the base one, in which a size is at least 1.</summary>
    private (double Factor, string Unit) UnitFor(double size, string baseUnit) => !Plotfile.IsSI ? (1, "") : size switch
    {
        0 or >= 0.9999999 => (1, baseUnit),
        >= 0.9999999e-3 => (1e3, "m" + baseUnit),
        >= 0.9999999e-6 => (1e6, "µ" + baseUnit),
        _ => (1e9, "n" + baseUnit),
    };
}
