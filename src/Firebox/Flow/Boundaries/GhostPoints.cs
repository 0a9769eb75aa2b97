using Firebox.Flow.States;
using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>
/// Imposes the velocity, temperature and composition of a wall or an inflow on diffusion: the points outside lie on the cubic
/// through the boundary's value and three centres, so a face stencil gives back that value exactly. One for each thread.
/// </summary>
internal sealed unsafe class GhostPoints(Gas gas, IReadOnlyList<BoundaryCondition> conditions)
{
    private const int VelocityLayers = CellProperties.Halo + 1;

    private readonly Pinned<Lanes> primitives = new(gas.Dimensions + gas.SpeciesCount);
    private readonly Pinned<Lanes> signs = new(3);

    public void Impose(in CellProperties properties, in Block velocities, Box tile, Geometry geometry, double time)
    {
        var touched = 0;
        for (var index = 0; index < 2 * gas.Dimensions; index++)
        {
            var face = new DomainFace(conditions, geometry, index / 2, index % 2);
            if (face.Touches(tile) && face.Condition is WallBoundary or InflowBoundary or OutflowBoundary)
                touched |= 1 << index;
        }
        if (touched == 0)
            return;
        var withProperties = tile.Grow(CellProperties.Halo, gas.Dimensions);
        foreach (var zone in EdgeZone.InOrder)
        {
            var counts = default(Counts);
            for (var index = 0; zone.IsWithin(touched) && index < 2 * gas.Dimensions; index++)
            {
                if (!zone.Has(index))
                    continue;
                var face = new DomainFace(conditions, geometry, index / 2, index % 2);
                counts = counts.With(face.Condition);
                foreach (var batch in face.Batches(zone.Cells(tile, touched, VelocityLayers, gas.Dimensions)))
                {
                    if (face.Condition is OutflowBoundary)
                        Repeat(velocities, face, batch, counts.Velocity);
                    else
                        Impose(properties, velocities, face, batch, Within(withProperties, face, batch), counts, time);
                }
            }
        }
    }

    /// <summary>The lanes of a batch, from and to, whose cells lie in a box.</summary>
    private static (int From, int To) Within(Box box, in DomainFace face, in FaceBatch batch)
    {
        var start = batch.First[face.LaneAxis];
        return box.Contains(batch.First.With(face.LaneAxis, box.Lower[face.LaneAxis]))
            ? (Math.Max(0, box.Lower[face.LaneAxis] - start), Math.Min(batch.Count, box.Upper[face.LaneAxis] + 1 - start))
            : (0, 0);
    }

    /// <summary>An outflow's ghost averages carry a sound wave, which is not to be taken for shear or strain.</summary>
    private static void Repeat(in Block velocities, in DomainFace face, in FaceBatch batch, int count)
    {
        var edge = stackalloc Lanes[3];
        var column = new GhostColumn(velocities, face, batch, 1.0 / count);
        column.Read(0, edge);
        for (var layer = 1; layer <= VelocityLayers; layer++)
            column.Write(layer, edge);
    }

    private void Impose(in CellProperties properties, in Block velocities, in DomainFace face, in FaceBatch batch,
        (int From, int To) inner, Counts counts, double time)
    {
        var point = face.Point(batch, time, signs: signs.Pointer);
        var given = new GasState(primitives.Pointer, primitives.Pointer + gas.Dimensions);
        if (face.Condition is WallBoundary wall)
        {
            for (var axis = 0; axis < gas.Dimensions; axis++)
                given.Velocity[axis] = wall.Velocity[axis].Evaluate(point);
            given.Temperature = wall.Temperature?.Evaluate(point) ?? Splat(double.NaN);
        }
        else
        {
            ((InflowBoundary)face.Condition)
                .State.Evaluate(point, 0, ref given, FacePressure(properties.Values, face, batch, inner));
            var gasConstant = Lanes.Zero;
            for (var s = 0; s < gas.SpeciesCount; s++)
                gasConstant += given.MassFractions[s] *= gas.Thermodynamics.GasConstants[s];
            var fractions = new Ghosts(properties.Values, face, batch.First, inner, CellProperties.Halo, counts.Composition);
            for (var s = 0; s < gas.SpeciesCount; s++)
                fractions.Impose(properties.MoleFraction + s, given.MassFractions[s] / gasConstant);
        }
        new Ghosts(properties.Values, face, batch.First, inner, CellProperties.Halo, counts.Temperature)
            .Impose(CellProperties.ConductedTemperature, given.Temperature);
        var speeds = new Ghosts(velocities, face, batch.First, (0, batch.Count), VelocityLayers, counts.Velocity);
        for (var axis = 0; axis < gas.Dimensions; axis++)
            speeds.Impose(axis, signs[axis] * given.Velocity[axis]);
    }

    private static Lanes FacePressure(in Block properties, in DomainFace face, in FaceBatch batch, (int From, int To) lanes)
    {
        var values = stackalloc double[MaxLaneCount];
        Store(values, Lanes.One);
        var inward = properties.Stride(face.Axis) * face.Inward;
        for (var lane = lanes.From; lane < lanes.To; lane++)
        {
            var edge = properties.At(batch.First + IntVector.Along(face.LaneAxis, lane), CellProperties.Pressure);
            values[lane] = (9 * (edge[0] + edge[-inward]) - edge[inward] - edge[-2 * inward]) / 16;
        }
        return Load(values);
    }

    /// <summary>How many faces of a zone, so far, have set each quantity.</summary>
    private readonly record struct Counts(int Velocity, int Temperature, int Composition)
    {
        public Counts With(BoundaryCondition condition) => new(
            Velocity + 1,
            Temperature + (condition is InflowBoundary or WallBoundary { Temperature: not null } ? 1 : 0),
            Composition + (condition is InflowBoundary ? 1 : 0));
    }

    /// <summary>The points beyond some lanes of a batch, which become the mean of what <c>count</c> faces have set.</summary>
    private readonly struct Ghosts(in Block block, in DomainFace face, IntVector first, (int From, int To) lanes, int layers,
        int count)
    {
        private readonly double* start = block.At(first);
        private readonly nint inward = block.Stride(face.Axis) * face.Inward, next = block.Stride(face.LaneAxis);
        private readonly nint stride = block.ComponentStride;

        // For each layer, the weights of the three centres' differences from the boundary's value.
        private static ReadOnlySpan<double> Weights => [-3, 1, -0.2, -18, 8, -1.8, -50, 25, -6];

        public void Impose(int component, Lanes values)
        {
            for (var lane = lanes.From; lane < lanes.To; lane++)
            {
                // Past a corner of the domain a formula may have no value. The points there keep the interior's continuation.
                var value = values[lane];
                if (!double.IsFinite(value))
                    continue;
                var edge = start + component * stride + lane * next;
                double near = edge[0] - value, middle = edge[inward] - value, far = edge[2 * inward] - value;
                for (var layer = 0; layer < layers; layer++)
                {
                    var ghost = edge - (layer + 1) * inward;
                    var own =
                        value + (Weights[3 * layer] * near + Weights[3 * layer + 1] * middle + Weights[3 * layer + 2] * far);
                    *ghost = count == 1 ? own : (own + (count - 1) * *ghost) / count;
                }
            }
        }
    }
}
