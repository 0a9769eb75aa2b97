namespace Firebox.Mesh;

/// <summary>Values on this rank's patches of a layout, with ghost cells on the problem's axes. They start as zero.</summary>
internal sealed unsafe class Field : IDisposable
{
    private readonly AlignedBuffer memory;
    private readonly bool ownsMemory;
    private Block[] patches;

    public Field(BoxLayout layout, int components, int ghostCells)
    {
        (Layout, Components, GhostCells) = (layout, components, ghostCells);
        memory = new AlignedBuffer(Bytes(layout, components, ghostCells) / sizeof(double));
        ownsMemory = true;
        patches = new Block[layout.LocalCount];
        var next = memory.Doubles;
        for (var patch = 0; patch < patches.Length; patch++)
        {
            var box = layout.ValidBox(patch).Grow(ghostCells, layout.Geometry.Dimensions);
            patches[patch] = new Block(next, box, components);
            next += Block.Size(box, components);
        }
    }

    private Field(Field whole, int first, int count)
    {
        (Layout, Components, GhostCells, memory) = (whole.Layout, count, whole.GhostCells, whole.memory);
        patches = [.. whole.patches.Select(patch => patch.Slice(first, count))];
    }

    public BoxLayout Layout { get; }

    public int Components { get; }

    public int GhostCells { get; }

    public int LocalCount => Layout.LocalCount;

    public Block this[int localPatch] => patches[localPatch];

    /// <summary>The memory that such a field takes on this rank.</summary>
    public static long Bytes(BoxLayout layout, int components, int ghostCells) => sizeof(double) *
        layout.LocalBoxes.Sum(box => Block.Size(layout.Boxes[box].Grow(ghostCells, layout.Geometry.Dimensions), components));

    public Box ValidBox(int localPatch) => Layout.ValidBox(localPatch);

    /// <summary>A view of some of the components, valid for as long as this field is.</summary>
    public Field Slice(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + count, Components);
        return new(this, first, count);
    }

    /// <summary>Sets every value, ghosts included.</summary>
    public void Fill(double value)
    {
        foreach (var patch in patches)
        {
            for (var component = 0; component < Components; component++)
                new Span<double>(patch.At(patch.Box.Lower, component), (int)patch.ComponentStride).Fill(value);
        }
    }

    /// <summary>Throws unless a plan made for this layout, these components and this many ghosts can use the field.</summary>
    public void Require(BoxLayout layout, int components, int ghostCells = 0)
    {
        if (!Layout.Matches(layout))
            throw new ArgumentException("The field is not on the layout that the plan was made for.", nameof(layout));
        ArgumentOutOfRangeException.ThrowIfNotEqual(Components, components);
        ArgumentOutOfRangeException.ThrowIfLessThan(GhostCells, ghostCells);
        ObjectDisposedException.ThrowIf(memory.Doubles is null, this);
    }

    public void Dispose()
    {
        patches = [];
        if (ownsMemory)
            memory.Dispose();
    }
}
