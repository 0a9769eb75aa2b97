using Firebox.Output;
using Firebox.Output.Sampling;
using ScottPlot;

namespace Firebox.Cli.Pictures;

/// <summary>A field along a line. Refined boxes show as shaded bands.</summary>
internal static class CurvePicture
{
    public static byte[] Draw(PictureRequest request)
    {
        var (section, sample) = (request.Section, new LineSample(request.Section));
        var values = sample.Read(request.Component);
        var range = request.Range ?? ValueRange.Of(values).Visible(margin: 0.05);
        var domain = new ValueRange(section.Plotfile.Lower[sample.Axis], section.Plotfile.Upper[sample.Axis]);

        using var figure = new Figure(request.Title, 1000, 620);
        figure.LabelAxes(request.Axis(sample.Axis), (request.FieldLabel, range));
        foreach (var piece in section.Pieces.Where(piece => request.ShowGrids && piece.Level > 0))
        {
            var (start, end) = section.Span(piece, sample.Axis);
            var band = figure.Plot.Add.Rectangle(start, end, 0, 1);
            (band.FillColor, band.LineColor) = (Figure.ColourOf(piece).WithOpacity(0.16), Figure.ColourOf(piece));
        }
        var curve = figure.Plot.Add.ScatterLine(
            Array.ConvertAll(sample.Centres(sample.Axis), centre => domain.Fraction(centre)),
            Array.ConvertAll(values, value => Math.Clamp(range.Fraction(value), -1e3, 1e3)),
            Color.FromHex("#c8450f"));
        curve.LineWidth = 3;
        return figure.ToPng();
    }
}
