using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>The cells in line with a batch on a face of the domain: those inside to read, and the ghosts to write.</summary>
/// <param name="state">The patch.</param>
/// <param name="face">Of the domain.</param>
/// <param name="batch">The cells that touch the face.</param>
/// <param name="share">The weight of a written value against that in the ghost already, which makes a running mean.</param>
internal readonly unsafe struct GhostColumn(in Block state, in DomainFace face, in FaceBatch batch, double share)
{
    private readonly StridedReader reader = face.Reader(state, batch);
    private readonly double* edge = state.At(batch.First);
    private readonly nint inward = state.Stride(face.Axis) * face.Inward, stride = state.ComponentStride;
    private readonly int components = state.Components;

    /// <summary>Depth 0 touches the face.</summary>
    public void Read(int depth, Lanes* values)
    {
        var source = edge + depth * inward;
        for (var component = 0; component < components; component++, source += stride)
            values[component] = reader.Read(source);
    }

    /// <summary>Layer 1 touches the face.</summary>
    public void Write(int layer, Lanes* values)
    {
        var target = edge - layer * inward;
        for (var component = 0; component < components; component++, target += stride)
            reader.Write(target, share == 1 ? values[component] : share * values[component] + (1 - share) * reader.Read(target));
    }
}
