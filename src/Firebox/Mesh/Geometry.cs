namespace Firebox.Mesh;

/// <summary>The cells of the whole domain at one level's spacing. The arrays have one entry for each dimension.</summary>
internal sealed class Geometry(double[] lower, double[] upper, int[] cells, bool[] periodic)
{
    public int Dimensions => cells.Length;

    public Box Domain { get; } =
        new(default, new(cells[0] - 1, cells.Length > 1 ? cells[1] - 1 : 0, cells.Length > 2 ? cells[2] - 1 : 0));

    public double CellVolume => Spacing(0) * (Dimensions > 1 ? Spacing(1) : 1) * (Dimensions > 2 ? Spacing(2) : 1);

    public double Lower(int axis) => lower[axis];

    public double Upper(int axis) => upper[axis];

    public double Spacing(int axis) => (upper[axis] - lower[axis]) / cells[axis];

    public bool IsPeriodic(int axis) => axis < Dimensions && periodic[axis];

    /// <summary>The coordinate of a cell's centre; 0 on an axis that the problem lacks.</summary>
    public double Centre(int axis, int index) => axis < Dimensions ? lower[axis] + (index + 0.5) * Spacing(axis) : 0;

    public Geometry Refine() => new(lower, upper, [.. cells.Select(count => 2 * count)], periodic);

    /// <summary>The level that this one refines.</summary>
    public Geometry Coarsen() => new(lower, upper, [.. cells.Select(count => count / 2)], periodic);

    /// <summary>The part of a box that lies in the domain or in its periodic images.</summary>
    public Box Clip(Box box)
    {
        var inside = box.Intersect(Domain);
        for (var axis = 0; axis < Dimensions; axis++)
        {
            if (periodic[axis])
                inside = inside.WithRange(axis, box.Lower[axis], box.Upper[axis]);
        }
        return inside;
    }

    /// <summary>
    /// The periodic images of the domain that a box reaches, numbered so that the domain itself is image zero.
    /// </summary>
    public Box Images(Box box)
    {
        var images = default(Box);
        for (var axis = 0; axis < Dimensions; axis++)
        {
            if (periodic[axis])
                images = images.WithRange(axis, Image(axis, box.Lower[axis]), Image(axis, box.Upper[axis]));
        }
        return images;
    }

    /// <summary>The offset from a cell of the domain to its copy in a periodic image.</summary>
    public IntVector ImageShift(IntVector image) =>
        new(image.X * Domain.Length(0), image.Y * Domain.Length(1), image.Z * Domain.Length(2));

    private int Image(int axis, int index) => (index < 0 ? index + 1 - cells[axis] : index) / cells[axis];
}
