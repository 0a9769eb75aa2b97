namespace Firebox.Output.Sampling;

/// <summary>
/// A section with two free axes as pixels, each the value of the finest cell at its centre. Levels finer than the pixels
/// need are not read.
/// </summary>
internal sealed class Raster
{
    private readonly Section section;
    private readonly int finestLevel;

    /// <summary>
    /// One pixel for each cell of the section's finest level, or fewer to keep within a count on each side and in all.
    /// </summary>
    public Raster(Section section, int longestSide, long mostPixels)
    {
        this.section = section;
        var levels = section.Plotfile.Levels;
        var (width, height) = Cells(levels[section.Pieces[^1].Level]);
        while (Math.Max(width, height) > longestSide || (long)width * height > mostPixels)
        {
            // A short side stays as it is, or a long thin domain would lose it.
            var longer = Math.Max(width, height);
            (width, height) = (8 * width > longer ? (width + 1) / 2 : width, 8 * height > longer ? (height + 1) / 2 : height);
        }
        (Width, Height) = (width, height);
        finestLevel = levels.TakeWhile(level => Cells(level).Across < width || Cells(level).Up < height).Count();
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Row by row, from the lower left corner.</summary>
    public double[] Read(int component)
    {
        var pixels = new double[Width * Height];
        var (across, up) = (section.FreeAxes[0], section.FreeAxes[1]);
        foreach (var piece in section.Pieces.TakeWhile(piece => piece.Level <= finestLevel))
        {
            var (box, resolution) = (piece.Cells, section.Plotfile.Levels[piece.Level].Resolution);
            var columns = Pixels(box.Lower[across], box.Upper[across], resolution[across], Width);
            var rows = Pixels(box.Lower[up], box.Upper[up], resolution[up], Height);
            if (columns.Length == 0 || rows.Length == 0)
                continue;
            var values = piece.Read(component);
            foreach (var row in rows)
            {
                foreach (var column in columns)
                    pixels[row.Pixel * Width + column.Pixel] = values[row.Cell * box.Length(across) + column.Cell];
            }
        }
        return pixels;
    }

    /// <summary>The pixels whose centres lie in a range of cells, each with its cell counted from the first.</summary>
    private static (int Pixel, int Cell)[] Pixels(int first, int last, int cells, int pixels)
    {
        var (start, end) = ((int)((long)first * pixels / cells), (int)Math.Min((last + 1L) * pixels / cells, pixels - 1));
        return
        [
            .. Enumerable.Range(start, end - start + 1)
                .Select(pixel => (Pixel: pixel, Cell: (int)((2L * pixel + 1) * cells / (2L * pixels)) - first))
                .Where(pair => pair.Cell >= 0 && pair.Cell <= last - first),
        ];
    }

    private (int Across, int Up) Cells(PlotfileLevel level) =>
        (level.Cells[section.FreeAxes[0]], level.Cells[section.FreeAxes[1]]);
}
