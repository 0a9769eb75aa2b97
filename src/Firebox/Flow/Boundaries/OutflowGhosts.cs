using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>
/// Ghost cells that repeat the edge cell but for the one wave that enters a subsonic outflow. Its slope makes
/// ∂(p − ρ c u)/∂t = K (p∞ − p) (Poinsot and Lele 1992), with the transverse term of Yoo and Im (2007) so that vortices pass.
/// </summary>
internal sealed unsafe class OutflowGhosts(Gas gas)
{
    /// <summary>K L / c. A plane pulse of width w reflects about this times w / 2L.</summary>
    private const double Relaxation = 0.1;

    // The most that a ghost cell may differ from the edge, as a share of its pressure and of its sound speed.
    private const double Reach = 0.4;

    private readonly Pinned<Lanes> cells = new(2 * gas.Components);

    public void Fill(in Block state, in DomainFace face, in FaceBatch batch, Box region, int width, Lanes farPressure)
    {
        var reader = face.Reader(state, batch);
        var inward = IntVector.Along(face.Axis, face.Inward);
        Lanes* edge = cells.Pointer, other = edge + gas.Components;
        reader.ReadAll(state, batch.First, edge);
        reader.ReadAll(state, batch.First + inward, other);
        var (pressure, soundSpeed) = PressureAndSoundSpeed(edge);
        var density = edge[Gas.Density];
        var normal = Gas.Momentum + face.Axis;
        var outwardSpeed = edge[normal] / density * -face.Inward;
        var mach = outwardSpeed / soundSpeed;
        var subsonic = Less(Abs(mach), 1);

        // A flame that crosses changes the speed there by far more than sound could at this pressure. So K rises with the
        // change of density at constant pressure over the domain's length, and holds the pressure while the flame leaves.
        double length = face.Geometry.Domain.Length(face.Axis);
        var front = length * Max(Abs(other[Gas.Density] / density - 1) - Abs(PressureAndSoundSpeed(other).Pressure / pressure - 1), 0);
        var relaxation = Min(Fma(front, front, Relaxation) * (1 - mach * mach) / length, 1);

        // Gas that flows back in comes from rest at the far pressure. A formula may fail beside a corner of the domain.
        var backflow = Min(outwardSpeed, 0);
        var target = Select(Greater(farPressure, 0), farPressure - 0.5 * density * backflow * backflow, pressure);
        var pressureSlope = (0.5 * relaxation * (target - pressure)) & subsonic;
        var speedSlope = (-pressureSlope / (density * soundSpeed) - Spreading(state, face, batch, region)) & subsonic;

        for (var layer = 1; layer <= width; layer++)
        {
            var compression = Clamp(layer * pressureSlope, pressure) / (density * soundSpeed * soundSpeed);
            var push = Clamp(layer * speedSlope, soundSpeed) * -face.Inward;
            for (var component = 0; component < gas.Components; component++)
                other[component] = Fma(compression, edge[component], edge[component]);
            other[gas.Energy] += compression * pressure + push * Fma(0.5 * push, other[Gas.Density], other[normal]);
            other[normal] = Fma(push, other[Gas.Density], other[normal]);
            reader.WriteAll(state, batch.First - layer * inward, other);
        }
    }

    private static Lanes Clamp(Lanes change, Lanes size) => Min(Max(change, -Reach * size), Reach * size);

    /// <summary>The divergence of the velocity within the face, times the spacing across it.</summary>
    private static Lanes Spreading(in Block state, in DomainFace face, in FaceBatch batch, Box region)
    {
        var values = stackalloc double[MaxLaneCount];
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var cell = batch.First + IntVector.Along(face.LaneAxis, Math.Min(lane, batch.Count - 1));
            values[lane] = 0;
            for (var axis = 0; axis < face.Geometry.Dimensions; axis++)
            {
                if (axis == face.Axis)
                    continue;
                var (below, lowSpeed) = Neighbour(state, face, cell, region, axis, 0);
                var (above, highSpeed) = Neighbour(state, face, cell, region, axis, 1);
                values[lane] += (highSpeed - lowSpeed) / ((above - below) * face.Geometry.Spacing(axis));
            }
        }
        return Load(values) * face.Geometry.Spacing(face.Axis);
    }

    /// <summary>The next cell along the face and its speed that way: the cell itself where none is filled yet, or its mirror image.</summary>
    private static (int Index, double Speed) Neighbour(in Block state, in DomainFace face, IntVector cell, Box region, int axis, int side)
    {
        var next = cell + IntVector.Along(axis, 2 * side - 1);
        var source = region.Contains(next) ? next : cell;
        var speed = state[source, Gas.Momentum + axis] / state[source, Gas.Density];
        var mirrored = source == cell && face.Conditions[2 * axis + side] is SymmetryBoundary && !face.Geometry.Domain.Contains(default(IntVector).With(axis, next[axis]));
        return mirrored ? (next[axis], -speed) : (source[axis], speed);
    }

    private (Lanes Pressure, Lanes SoundSpeed) PressureAndSoundSpeed(Lanes* state)
    {
        var measures = StateMeasures.Of(gas, state);
        var pressure = measures.GasConstant * gas.Thermodynamics.Temperature(state + gas.FirstSpecies, measures.Heat, out var heat);
        return (pressure, Sqrt((1 + heat.GasConstant / heat.HeatCapacity) * pressure / measures.Density));
    }
}
