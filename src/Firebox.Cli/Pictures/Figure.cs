using Firebox.Output;
using Firebox.Output.Sampling;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Firebox.Cli.Pictures;

/// <summary>A titled plot whose axes both run from 0 to 1, with a data area of a given size in pixels.</summary>
internal sealed class Figure : IDisposable
{
    public const int TextSize = 22;
    private const int TickTextSize = 19;
    private const int TickSpacing = 120;
    private static readonly string[] LevelColours = ["#35c4f0", "#7ee06a", "#ff7ad9", "#ffd23f", "#b9b9b9"];

    private readonly (int Width, int Height) area;
    private PixelPadding padding = new(left: 0, right: 40, bottom: 90, top: 60);

    public Figure(string title, int width, int height)
    {
        BundledFont.Install();
        area = (width, height);
        Plot = new Plot();
        Plot.Title(title, TextSize);
    }

    public Plot Plot { get; }

    /// <summary>The same colours as in the report.</summary>
    public static Color ColourOf(SectionPiece piece) => Color.FromHex(LevelColours[(piece.Level - 1) % LevelColours.Length]);

    public void LabelAxes((string Label, ValueRange Range) across, (string Label, ValueRange Range) up)
    {
        Plot.XLabel(across.Label, TextSize);
        Plot.YLabel(up.Label, TextSize);
        Plot.Axes.Left.Label.OffsetX = -14;
        Graduate(Plot.Axes.Bottom, across.Range, area.Width);
        padding.Left = 70 + Graduate(Plot.Axes.Left, up.Range, area.Height);
    }

    public void AddColourBar(IHasColorAxis map, string label, ValueRange range)
    {
        var bar = Plot.Add.ColorBar(map);
        (bar.Label, bar.LabelStyle.FontSize) = (label, TextSize);
        padding.Right = 105 + Graduate(bar.Axis, range, area.Height);
    }

    public byte[] ToPng()
    {
        Plot.Axes.SetLimits(0, 1, 0, 1);
        Plot.Layout.Fixed(padding);
        return Plot.GetImageBytes(area.Width + (int)padding.Horizontal, area.Height + (int)padding.Vertical, ImageFormat.Png);
    }

    public void Dispose() => Plot.Dispose();

    /// <summary>Returns about how wide the widest label is.</summary>
    private static int Graduate(IAxis axis, ValueRange range, int pixels)
    {
        var ticks = Ticks.Over(range, 1 + pixels / TickSpacing);
        var labels = Ticks.Labels(ticks);
        axis.TickGenerator = new NumericManual(Array.ConvertAll(ticks, tick => Math.Clamp(range.Fraction(tick), 0, 1)), labels);
        axis.TickLabelStyle.FontSize = TickTextSize;
        return 12 * labels.Select(label => label.Length).DefaultIfEmpty().Max();
    }
}
