namespace Firebox.Formulas;

/// <summary>What a formula may depend on.</summary>
[Flags]
internal enum FormulaScope
{
    Constant = 0,
    Position = 1,
    Time = 2,
    Fields = 4,
    Differences = 8,
    Reductions = 16,

    SpaceAndTime = Position | Time,

    /// <summary>A refinement condition, or what a monitor reduces.</summary>
    Cell = SpaceAndTime | Fields | Differences,
    Monitor = Time | Reductions,
    Anything = Cell | Monitor,
}
