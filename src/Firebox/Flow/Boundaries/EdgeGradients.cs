using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>Velocity gradients in the cells that touch a face of the domain, times the spacing across that face.</summary>
/// <param name="Spreading">The divergence of the velocity within the face.</param>
/// <param name="Vorticity">The size of the vorticity's part that lies within the face.</param>
internal readonly unsafe record struct EdgeGradients(Lanes Spreading, Lanes Vorticity)
{
    /// <summary>Reads only the cells of <paramref name="known"/>.</summary>
    public static EdgeGradients Of(in Block state, in DomainFace face, in FaceBatch batch, Box known)
    {
        if (face.Geometry.Dimensions == 1)
            return default;
        var spreading = stackalloc double[MaxLaneCount];
        var squares = stackalloc double[MaxLaneCount];
        nint inward = state.Stride(face.Axis) * face.Inward, normal = (Gas.Momentum + face.Axis) * state.ComponentStride;
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var cell = batch.First + IntVector.Along(face.LaneAxis, Math.Min(lane, batch.Count - 1));
            var own = state.At(cell);
            spreading[lane] = squares[lane] = 0;
            for (var axis = 0; axis < face.Geometry.Dimensions; axis++)
            {
                if (axis == face.Axis)
                    continue;
                var (below, above) = (Neighbour.Of(face, cell, known, axis, 0), Neighbour.Of(face, cell, known, axis, 1));
                double* low = own - below.Step * state.Stride(axis), high = own + above.Step * state.Stride(axis);
                var along = (Gas.Momentum + axis) * state.ComponentStride;
                var scale = face.Geometry.Spacing(face.Axis) / ((below.Distance + above.Distance) * face.Geometry.Spacing(axis));
                spreading[lane] += scale * (above.Sign * Speed(high, along) - below.Sign * Speed(low, along));
                var shear = scale * (Speed(high, normal) - Speed(low, normal));
                var turning = shear - face.Inward * (Speed(own + inward, along) - Speed(own, along));
                squares[lane] += turning * turning;
            }
        }
        return new EdgeGradients(Load(spreading), Sqrt(Load(squares)));
    }

    private static double Speed(double* cell, nint momentum) => cell[momentum] / *cell;

    /// <summary>
    /// The next cell along the face. Where none is filled yet it is the cell itself, or the cell's mirror image.
    /// </summary>
    private readonly record struct Neighbour(int Step, int Distance, double Sign)
    {
        public static Neighbour Of(in DomainFace face, IntVector cell, Box known, int axis, int side)
        {
            if (cell[axis] != (side == 0 ? known.Lower : known.Upper)[axis])
                return new(1, 1, 1);
            var across = face with { Axis = axis, Side = side };
            return across.Condition is SymmetryBoundary && cell[axis] == across.Edge ? new(0, 1, -1) : new(0, 0, 1);
        }
    }
}
