using Firebox.Mesh;
using Firebox.Output;
using Firebox.Output.Sampling;

namespace Firebox.Tests.Output.Sampling;

public sealed class SamplingTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly BoxLayout[] levels = SampleGrids.ThreeLevels(3);
    private readonly Plotfile plotfile;

    public SamplingTests() => plotfile = Plotfile.Open(SampleGrids.Write(folder.PathOf("plt00000"), levels));

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(1, 0, 2)]
    [InlineData(2, 0, 1)]
    public void A_plane_shows_the_finest_cell_at_each_pixel(int normal, int across, int up)
    {
        var (finest, inside) = (levels[2].Geometry, new IntVector(21, 15, 9));
        var raster = new Raster(
            new Section(plotfile, new Dictionary<int, double> { [normal] = finest.Centre(normal, inside[normal]) }), 999, 9999);
        Assert.Equal((finest.Domain.Length(across), finest.Domain.Length(up)), (raster.Width, raster.Height));
        Assert.Equal(
            finest.Domain.WithRange(normal, inside[normal], inside[normal]).EachCell().Select(FinestValue), raster.Read(2));
    }

    [Fact]
    public void A_small_picture_reads_no_finer_level_than_it_can_show()
    {
        File.Delete(folder.PathOf("plt00000/Level_2/Cell_D_00000"));
        var raster = new Raster(Section.Through(plotfile, freeAxes: 2), longestSide: 30, mostPixels: 9999);
        Assert.Equal((24, 16), (raster.Width, raster.Height));
        Assert.Equal(SampleGrids.Tag(levels[1].Geometry, new(10, 8, 4), 2), raster.Read(2)[8 * 24 + 10]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_line_meets_each_uncovered_cell_once_and_in_order(int axis)
    {
        // The position is on faces, where the upper cell counts.
        var (finest, inside) = (levels[2].Geometry, new IntVector(24, 14, 8));
        var position = Enumerable.Range(0, 3).Except([axis])
            .ToDictionary(fixedAxis => fixedAxis, fixedAxis => new[] { 0.001, 0.0023125, 0.0025 }[fixedAxis]);
        var line = new LineSample(new Section(plotfile, position));
        var cells = Enumerable.Range(0, finest.Domain.Length(axis)).Select(index => inside.With(axis, index));
        Assert.Equal(cells.Select(FinestValue).Distinct(), line.Read(2));
        var widths = line.Levels.Select(level => levels[level].Geometry.Spacing(axis)).ToArray();
        Assert.All(line.Centres(axis),
            (centre, index) => Assert.Equal(finest.Lower(axis) + widths[..index].Sum() + widths[index] / 2, centre, 1e-15));
    }

    public void Dispose() => folder.Dispose();

    private double FinestValue(IntVector cell)
    {
        var level = 2;
        for (; !levels[level].Boxes.Any(box => box.Contains(cell)); level--)
            cell = new IntVector(cell.X / 2, cell.Y / 2, cell.Z / 2);
        return SampleGrids.Tag(levels[level].Geometry, cell, 2);
    }
}
