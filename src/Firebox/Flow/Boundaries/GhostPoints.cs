using Firebox.Flow.Diffusion;
using Firebox.Flow.States;
using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>
/// Imposes the velocity, temperature and composition of a wall or an inflow on diffusion: the points outside lie on the cubic
/// through the boundary's value and three centres, so a face stencil gives back that value exactly. One for each thread.
/// </summary>
internal sealed unsafe class GhostPoints(Gas gas, IReadOnlyList<BoundaryCondition> conditions)
{
    private readonly Pinned<Lanes> primitives = new(gas.Dimensions + gas.SpeciesCount);
    private readonly Pinned<Lanes> signs = new(3);

    // For each ghost layer, five times the weights of the three centres' differences from the boundary's value.
    private static ReadOnlySpan<double> Weights => [-15, 5, -1, -90, 40, -9, -250, 125, -30];

    /// <summary>The faces at the ends of an axis that let no species, and no heat, diffuse through.</summary>
    public (ClosedFaces Species, ClosedFaces Heat) Closed(Geometry geometry, int axis)
    {
        WallBoundary? lower = conditions[2 * axis] as WallBoundary, upper = conditions[2 * axis + 1] as WallBoundary;
        double last = geometry.Domain.Length(axis);
        return (new(lower is null ? double.NaN : 0, upper is null ? double.NaN : last),
            new(lower is { Temperature: null } ? 0 : double.NaN, upper is { Temperature: null } ? last : double.NaN));
    }

    public void Impose(in CellProperties properties, in Block velocities, Box tile, Geometry geometry, double time)
    {
        var withProperties = tile.Grow(CellProperties.Halo, gas.Dimensions);
        for (var index = 0; index < 2 * gas.Dimensions; index++)
        {
            var face = new DomainFace(conditions, geometry, index / 2, index % 2);
            if (face.Condition is not (WallBoundary or InflowBoundary) || !face.Touches(tile))
                continue;
            foreach (var batch in face.Batches(tile.Grow(CellProperties.Halo + 1, gas.Dimensions)))
                Impose(properties, velocities, face, batch, Within(withProperties, face, batch), time);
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

    private static void Impose(in Block block, int component, in DomainFace face, IntVector first, (int From, int To) lanes, Lanes values, int layers)
    {
        var inward = block.Stride(face.Axis) * face.Inward;
        for (var lane = lanes.From; lane < lanes.To; lane++)
        {
            // Past a corner of the domain a formula may have no value. The points there keep the interior's continuation.
            var value = values[lane];
            if (!double.IsFinite(value))
                continue;
            var edge = block.At(first + IntVector.Along(face.LaneAxis, lane), component);
            double near = edge[0] - value, middle = edge[inward] - value, far = edge[2 * inward] - value;
            for (var layer = 0; layer < layers; layer++)
                edge[-(layer + 1) * inward] = value + (Weights[3 * layer] * near + Weights[3 * layer + 1] * middle + Weights[3 * layer + 2] * far) / 5;
        }
    }

    private void Impose(in CellProperties properties, in Block velocities, in DomainFace face, in FaceBatch batch, (int From, int To) inner, double time)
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
            ((InflowBoundary)face.Condition).State.Evaluate(point, 0, ref given, FacePressure(properties.Values, face, batch, inner));
            var gasConstant = Lanes.Zero;
            for (var s = 0; s < gas.SpeciesCount; s++)
                gasConstant += given.MassFractions[s] *= gas.Thermodynamics.GasConstants[s];
            for (var s = 0; s < gas.SpeciesCount; s++)
                Impose(properties.Values, properties.MoleFraction + s, face, batch.First, inner, given.MassFractions[s] / gasConstant, CellProperties.Halo);
        }
        Impose(properties.Values, CellProperties.ConductedTemperature, face, batch.First, inner, given.Temperature, CellProperties.Halo);
        for (var axis = 0; axis < gas.Dimensions; axis++)
            Impose(velocities, axis, face, batch.First, (0, batch.Count), signs[axis] * given.Velocity[axis], CellProperties.Halo + 1);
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
}
