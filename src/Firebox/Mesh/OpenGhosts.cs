namespace Firebox.Mesh;

/// <summary>
/// The first ghost cells of each patch that no box of its level covers. They can be filled from the patch alone, which is
/// enough for a second difference: by a mirror where the edge rules have one, and otherwise by a parabola.
/// </summary>
internal sealed unsafe class OpenGhosts
{
    private readonly (Box Cells, IntVector Inward, double[]? Signs)[][] patches;

    public OpenGhosts(BoxLayout layout, EdgeRules edges)
    {
        var geometry = layout.Geometry;
        patches = new (Box, IntVector, double[]?)[layout.LocalCount][];
        for (var patch = 0; patch < patches.Length; patch++)
        {
            patches[patch] =
            [
                .. from face in Enumerable.Range(0, 2 * geometry.Dimensions)
                   let axis = face / 2
                   let side = face % 2
                   from cells in Coverage.OpenGhosts(layout, patch, axis, side)
                   let signs = geometry.Clip(cells).IsEmpty ? edges.MirrorSigns(axis, side) : null
                   select (cells, IntVector.Along(axis, 1 - 2 * side), signs),
            ];
        }
    }

    public bool IsEmpty => Array.TrueForAll(patches, patch => patch.Length == 0);

    /// <summary>
    /// Unless the block is <paramref name="signed"/> as the edge rules say, a mirror leaves every component as it is.
    /// </summary>
    public void Fill(int patch, in Block block, bool signed)
    {
        foreach (var (cells, inward, signs) in patches[patch])
        {
            var step = block.At(inward) - block.At(default);
            var (along, across) = inward.X != 0 ? (1, 2) : (0, inward.Y != 0 ? 2 : 1);
            nint next = block.Stride(along), count = cells.Length(along);
            for (var component = 0; component < block.Components; component++)
            {
                var sign = signed && signs is not null ? signs[component] : 1;
                for (var line = 0; line < cells.Length(across); line++)
                {
                    var ghost = block.At(cells.Lower, component) + line * block.Stride(across);
                    for (nint index = 0; index < count; index++, ghost += next)
                        *ghost = signs is null ? 3 * (ghost[step] - ghost[2 * step]) + ghost[3 * step] : sign * ghost[step];
                }
            }
        }
    }
}
