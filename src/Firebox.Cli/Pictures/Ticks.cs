using System.Globalization;
using Firebox.Output;

namespace Firebox.Cli.Pictures;

/// <summary>
/// Scales. Everything is drawn from 0 to 1 and labelled from here, so that a field of size 1e-30 draws like any other.
/// </summary>
internal static class Ticks
{
    /// <summary>A range no wider than round-off is widened, so that noise is not drawn as if it were a result.</summary>
    public static ValueRange Visible(this ValueRange range, double margin = 0)
    {
        var (size, span) = (Math.Max(Math.Abs(range.Least), Math.Abs(range.Greatest)), range.Greatest - range.Least);
        var pad = span > Math.Max(1e-11 * size, 1e-300) ? margin * span : size > 1e-290 ? 0.01 * size : 1;
        return new ValueRange(range.Least - pad, range.Greatest + pad);
    }

    public static double Fraction(this ValueRange range, double value) => (value - range.Least) / (range.Greatest - range.Least);

    /// <summary>Round values, about so many.</summary>
    public static double[] Over(ValueRange range, int wanted)
    {
        var rough = (range.Greatest - range.Least) / wanted;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = decade * ((int[])[1, 2, 5]).FirstOrDefault(multiple => 1.4 * multiple * decade >= rough, 10);
        var first = Math.Ceiling(range.Least / step - 1e-9);
        return [.. Enumerable.Range(0, 2 * wanted + 2).Select(index => (first + index) * step)
            .Where(value => range.Fraction(value) <= 1 + 1e-9)];
    }

    /// <summary>The largest tick decides for all whether they have exponents.</summary>
    public static string[] Labels(double[] ticks)
    {
        var largest = ticks.Select(Math.Abs).DefaultIfEmpty().Max();
        return Array.ConvertAll(ticks, tick => Write(tick, 14, largest));
    }

    /// <summary>For a logarithmic axis, where the tick farthest from 1 decides.</summary>
    public static string[] LogLabels(double[] ticks)
    {
        var farthest = ticks.DefaultIfEmpty(1).MaxBy(tick => Math.Abs(Math.Log10(tick)));
        return Array.ConvertAll(ticks, tick => Write(tick, 6, farthest));
    }

    public static string Label(double value, int digits) => Write(value, digits, Math.Abs(value));

    private static string Write(double value, int digits, double size)
    {
        var format = value == 0 || size is >= 0.9999999e-3 and < 0.9999999e6
            ? $"G{digits}"
            : $"0.{new string('#', digits - 1)}e0";
        return (value + 0.0).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
