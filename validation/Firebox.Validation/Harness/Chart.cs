using Firebox.Cli.Pictures;
using Firebox.Output;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Firebox.Validation.Harness;

internal enum Stroke
{
    Line,
    Dashes,
    Points,
    LineAndPoints,
}

/// <summary>Named curves on linear or logarithmic axes.</summary>
internal sealed class Chart(string title, string across, string up)
{
    private static readonly string[] Colours = ["#c8450f", "#1668b0", "#2c8a3d", "#8247ad", "#b58a00", "#333333"];

    private readonly List<(string Name, double[] X, double[] Y, Stroke Stroke)> curves = [];

    public bool LogAcross { get; init; }

    public bool LogUp { get; init; }

    public Alignment Legend { get; init; } = Alignment.UpperRight;

    /// <summary>Points that the axes cannot show, such as zero on a logarithmic one, are left out.</summary>
    public Chart Add(string name, IEnumerable<double> x, IEnumerable<double> y, Stroke stroke = Stroke.Line)
    {
        var points = x.Zip(y, (a, b) => (X: LogAcross ? Math.Log10(a) : a, Y: LogUp ? Math.Log10(b) : b))
            .Where(point => double.IsFinite(point.X + point.Y)).ToList();
        curves.Add((name, [.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], stroke));
        return this;
    }

    public byte[] ToPng()
    {
        var xs = ValueRange.Of([.. curves.SelectMany(curve => curve.X)]).Visible(margin: LogAcross ? 0.05 : 0);
        var ys = ValueRange.Of([.. curves.SelectMany(curve => curve.Y)]).Visible(margin: 0.05);
        using var figure = new Figure(title, 680, 420);
        figure.LabelAxes((across, xs), (up, LogUp ? new ValueRange(1e-10, 2e-10) : ys));
        if (LogAcross)
            figure.Plot.Axes.Bottom.TickGenerator = LogTicks(xs);
        if (LogUp)
            figure.Plot.Axes.Left.TickGenerator = LogTicks(ys);
        foreach (var (index, (name, x, y, stroke)) in curves.Index())
        {
            var curve = figure.Plot.Add.Scatter(
                Array.ConvertAll(x, value => xs.Fraction(value)), Array.ConvertAll(y, value => ys.Fraction(value)),
                Color.FromHex(Colours[index % Colours.Length]));
            curve.LegendText = name;
            curve.LineWidth = stroke == Stroke.Points ? 0 : 2;
            curve.LinePattern = stroke == Stroke.Dashes ? LinePattern.Dashed : LinePattern.Solid;
            curve.MarkerSize = stroke switch { Stroke.Points => 5, Stroke.LineAndPoints => 8, _ => 0 };
        }
        figure.Plot.ShowLegend(Legend).FontSize = 16;
        return figure.ToPng();
    }

    private static NumericManual LogTicks(ValueRange exponents)
    {
        var span = exponents.Greatest - exponents.Least;
        double[] multiples = span < 1 ? [1, 2, 3, 4, 5, 6, 8] : span < 2.5 ? [1, 2, 5] : [1];
        double[] ticks =
        [
            .. Enumerable.Range((int)Math.Floor(exponents.Least), (int)span + 2)
                .Where(decade => decade % (1 + (int)span / 8) == 0)
                .SelectMany(decade => multiples.Select(multiple => multiple * Math.Pow(10, decade)))
                .Where(tick => exponents.Fraction(Math.Log10(tick)) is >= 0 and <= 1),
        ];
        return new NumericManual(Array.ConvertAll(ticks, tick => exponents.Fraction(Math.Log10(tick))), Ticks.LogLabels(ticks));
    }
}
