using Firebox.Cli.Pictures;
using Firebox.Mesh;
using Firebox.Output;
using Firebox.Tests.Output;
using SkiaSharp;

namespace Firebox.Tests.Cli;

public sealed class PlotCommandTests : IDisposable
{
    private static readonly SKColor ViridisTop = SKColor.Parse("#fde725");
    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e-40)]
    public void A_slice_is_the_right_way_up_and_lettered(double size)
    {
        // Only the corner of high x and high y is bright, and only on the slice.
        SampleGrids.Write(
            folder.PathOf("plt00000"), SampleGrids.ThreeLevels(3), (geometry, cell, _) => IsInCorner(geometry, cell) ? size : 0);
        using var picture = Draw("--field", "density", "--slice", "z=0.5mm");
        Assert.True(IsNear(picture.GetPixel(picture.Width * 3 / 4, picture.Height / 5), ViridisTop));
        Assert.False(IsNear(picture.GetPixel(picture.Width * 3 / 4, picture.Height * 2 / 3), ViridisTop));
        Assert.False(IsNear(picture.GetPixel(picture.Width / 4, picture.Height / 5), ViridisTop));
        Assert.InRange(picture.Pixels.Take(50 * picture.Width).Count(pixel => IsNear(pixel, SKColors.Black)), 100, 2000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3, "--line", "y=2.5mm")]
    public void Grids_are_drawn_on_request_even_over_a_uniform_field(int dimensions, params string[] options)
    {
        SampleGrids.Write(folder.PathOf("plt00000"), SampleGrids.ThreeLevels(dimensions), (_, _, _) => 300);
        using SKBitmap plain = Draw(options), outlined = Draw([.. options, "--grids"]);
        static int Tinted(SKBitmap picture) =>
            picture.Pixels.Count(pixel => pixel.Blue > 150 && pixel.Green > 120 && pixel.Red < pixel.Green - 15);
        Assert.Equal(0, Tinted(plain));
        Assert.True(Tinted(outlined) > 500);
    }

    [Theory]
    [InlineData(-1e6, 1e6, "−1e6 −5e5 0 5e5 1e6")]
    [InlineData(0, 2e-3, "0 0.0005 0.001 0.0015 0.002")]
    [InlineData(0, 8e-4, "0 2e−4 4e−4 6e−4 8e−4")]
    [InlineData(101_300, 101_500, "101300 101350 101400 101450 101500")]
    public void The_ticks_of_a_scale_share_one_notation(double least, double greatest, string expected) =>
        Assert.Equal(expected, string.Join(' ', Ticks.Labels(Ticks.Over(new ValueRange(least, greatest), 4))));

    public void Dispose() => folder.Dispose();

    private static bool IsInCorner(Geometry geometry, IntVector cell) =>
        geometry.Centre(0, cell.X) > 0.001 && geometry.Centre(1, cell.Y) > 0.0025 && geometry.Centre(2, cell.Z) < 0.001;

    private static bool IsNear(SKColor a, SKColor b) =>
        Math.Abs(a.Red - b.Red) + Math.Abs(a.Green - b.Green) + Math.Abs(a.Blue - b.Blue) < 40;

    private SKBitmap Draw(params string[] options)
    {
        FireboxTool.Run(["plot", folder.Root, "-o", folder.PathOf("picture.png"), .. options]).Expect(0);
        return SKBitmap.Decode(folder.PathOf("picture.png"));
    }
}
