using Firebox.Flow.Convection;
using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>Moves a batch whose lanes lie a stride apart. Spare lanes read the last value again, and are not written.</summary>
internal readonly unsafe struct StridedReader(nint stride, int count) : IBatchReader
{
    public Lanes Read(double* first)
    {
        if (stride == 1 && count == Lanes.Count)
            return Load(first);
        var values = stackalloc double[MaxLaneCount];
        for (var lane = 0; lane < Lanes.Count; lane++)
            values[lane] = first[Math.Min(lane, count - 1) * stride];
        return Load(values);
    }

    public void Write(double* first, Lanes values)
    {
        if (stride == 1 && count == Lanes.Count)
        {
            Store(first, values);
            return;
        }
        for (var lane = 0; lane < count; lane++)
            first[lane * stride] = values[lane];
    }

    public void WriteAll(in Block block, IntVector cell, Lanes* values)
    {
        var first = block.At(cell);
        for (var component = 0; component < block.Components; component++)
            Write(first + component * block.ComponentStride, values[component]);
    }
}
