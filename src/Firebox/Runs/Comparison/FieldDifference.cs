namespace Firebox.Runs.Comparison;

/// <summary>The norms of the difference between two solutions in one field. A NaN in either makes them all NaN.</summary>
/// <param name="Field">The field's name.</param>
/// <param name="L1">The mean of the absolute difference, by volume.</param>
/// <param name="L2">The root of the mean square, by volume.</param>
/// <param name="Max">The largest absolute difference.</param>
/// <param name="Scale">The largest absolute value of the field in either solution.</param>
internal sealed record FieldDifference(string Field, double L1, double L2, double Max, double Scale)
{
    public double RelativeMax => Max == 0 ? 0 : Max / Scale;
}
