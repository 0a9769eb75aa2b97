using Firebox.Formulas;
using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>One face of the domain on one level. Side 0 is the lower.</summary>
internal readonly record struct DomainFace(IReadOnlyList<BoundaryCondition> Conditions, Geometry Geometry, int Axis, int Side)
{
    public BoundaryCondition Condition => Conditions[2 * Axis + Side];

    /// <summary>1 or −1: the direction along the axis that leads into the domain.</summary>
    public int Inward => 1 - 2 * Side;

    /// <summary>The index of the cells that touch the face.</summary>
    public int Edge => Side == 0 ? 0 : Geometry.Domain.Upper[Axis];

    /// <summary>The axis that the lanes of a batch run along.</summary>
    public int LaneAxis => Axis == 0 ? 1 : 0;

    public bool Touches(Box box) => Condition is not PeriodicBoundary && (Side == 0 ? box.Lower : box.Upper)[Axis] == Edge;

    /// <summary>The cells of a box that touch the face, in batches.</summary>
    public BatchEnumerator Batches(Box box) => new(box.WithRange(Axis, Edge, Edge), LaneAxis);

    public StridedReader Reader(in Block block, in FaceBatch batch) => new(block.Stride(LaneAxis), batch.Count);

    /// <summary>
    /// The points on the face beside a batch, moved along it by fractions of a cell. A cell beyond a periodic or symmetry edge
    /// gives the point of its image in the domain. <paramref name="signs"/> gets −1 on each axis where that is a mirror image.
    /// </summary>
    public unsafe FormulaPoint Point(in FaceBatch batch, double time, double first = 0, double second = 0, Lanes* signs = null)
    {
        var point = new FormulaPoint { Time = Splat(time) };
        var axes = FaceAxes.Of(Axis, Geometry.Dimensions);
        for (var axis = 0; axis < Geometry.Dimensions; axis++)
        {
            var sign = Lanes.One;
            if (axis == Axis)
            {
                point[axis] = Splat(Side == 0 ? Geometry.Lower(axis) : Geometry.Upper(axis));
            }
            else
            {
                double length = Geometry.Domain.Length(axis);
                var index = Splat(batch.First[axis]) + (axis == LaneAxis ? Min(Lanes.Indices, batch.Count - 1) : Lanes.Zero);
                Lanes below = Less(index, 0), above = Greater(index, length - 1);
                if (Geometry.IsPeriodic(axis))
                    index += (Splat(length) & below) - (Splat(length) & above);
                below = Conditions[2 * axis] is SymmetryBoundary ? below : Lanes.Zero;
                above = Conditions[2 * axis + 1] is SymmetryBoundary ? above : Lanes.Zero;
                index = Select(below, -1 - index, Select(above, 2 * length - 1 - index, index));
                sign = Select(below | above, -sign, sign);
                point[axis] =
                    (index + (0.5 + (axis == axes.First ? first : second))) * Geometry.Spacing(axis) + Geometry.Lower(axis);
            }
            if (signs is not null)
                signs[axis] = sign;
        }
        return point;
    }

    internal struct BatchEnumerator(Box cells, int laneAxis)
    {
        private readonly int otherAxis = cells.Length(1) > 1 && laneAxis == 0 ? 1 : 2;
        private IntVector next = cells.Lower;

        public FaceBatch Current { get; private set; }

        public readonly BatchEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next[laneAxis] > cells.Upper[laneAxis])
                next = next.With(laneAxis, cells.Lower[laneAxis]) + IntVector.Along(otherAxis);
            Current = new FaceBatch(next, Math.Min(Lanes.Count, cells.Upper[laneAxis] + 1 - next[laneAxis]));
            next += IntVector.Along(laneAxis, Lanes.Count);
            return cells.Contains(Current.First);
        }
    }
}

/// <summary>Consecutive cells along a face of the domain, one in each lane.</summary>
internal readonly record struct FaceBatch(IntVector First, int Count);
