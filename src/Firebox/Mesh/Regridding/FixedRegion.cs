namespace Firebox.Mesh;

/// <summary>Cells that stay refined to a level, 1 or more. They are given as cells of the level below that one.</summary>
internal readonly record struct FixedRegion(int Level, Box CoarseCells)
{
    /// <summary>The coarse cells that a box in space touches; none if it lies outside the domain.</summary>
    public static FixedRegion Covering(Geometry baseGeometry, int level, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        // A bound that is on a face but for rounding does not take in the next cell.
        const double Slack = 1e-6;
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        var cells = default(Box);
        for (var axis = 0; axis < baseGeometry.Dimensions; axis++)
        {
            var count = baseGeometry.Domain.Length(axis) << (level - 1);
            var spacing = baseGeometry.Spacing(axis) / (1 << (level - 1));
            var first = Math.Floor((lower[axis] - baseGeometry.Lower(axis)) / spacing + Slack);
            var last = Math.Ceiling((upper[axis] - baseGeometry.Lower(axis)) / spacing - Slack) - 1;
            (first, last) = (Math.Clamp(first, 0, count), Math.Clamp(Math.Max(first, last), -1, count - 1));
            cells = cells.WithRange(axis, (int)first, (int)last);
        }
        return new(level, cells);
    }
}
