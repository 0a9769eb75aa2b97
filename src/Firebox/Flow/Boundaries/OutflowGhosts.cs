namespace Firebox.Flow.Boundaries;

/// <summary>
/// Ghost cells that repeat the edge cell but for the one wave that enters a subsonic outflow. Its slope makes
/// ∂(p − ρ c u)/∂t = K (p∞ − p) (Poinsot and Lele 1992), with the transverse term of Yoo and Im (2007) so that vortices pass.
/// </summary>
internal sealed unsafe class OutflowGhosts(Gas gas)
{
    // K L / c in a uniform stream. A plane pulse of width w reflects about this times w / L.
    private const double QuietRelaxation = 0.1;

    // Steady heating and friction push on the entering wave, and hold the pressure off by that push over K. So K / c rises
    // with |∇ρ| / ρ and |ω| / |u|, by these factors, but K L / c only so far that the domain's quarter wave is still damped.
    private const double EntropyGain = 30, ShearGain = 5, SteadyRelaxation = 1.5;

    // An eddy that crosses pushes far harder, and would feed itself by backflow. Unlike a shear layer, it turns the stream.
    private const double EddyGain = 20, EddyAngle = 0.15;
    private const double LeastMach = 0.01;

    // The most that a ghost cell may differ from the edge, as a share of its pressure and of its sound speed.
    private const double Reach = 0.4;

    private readonly Pinned<Lanes> cells = new(2 * gas.Components);

    public void Fill(in GhostColumn column, in DomainFace face, int width, Lanes farPressure, in EdgeGradients gradients)
    {
        Lanes* edge = cells.Pointer, other = edge + gas.Components;
        column.Read(0, edge);
        column.Read(1, other);
        var (pressure, soundSpeed) = PressureAndSoundSpeed(edge);
        var density = edge[Gas.Density];
        var normal = Gas.Momentum + face.Axis;
        var outwardSpeed = edge[normal] / density * -face.Inward;
        var mach = outwardSpeed / soundSpeed;
        var subsonic = Less(Abs(mach), 1);
        var backflow = Min(outwardSpeed, 0);

        // Changes over one cell, as shares, less what sound can account for.
        var sound = Abs(PressureAndSoundSpeed(other).Pressure / pressure - 1);
        var entropy = Max(Abs(other[Gas.Density] / density - 1) - sound, 0);
        var sideways = SidewaysSpeed(edge, face.Axis);
        var slowness = 1 / (Abs(outwardSpeed) + sideways + LeastMach * soundSpeed);
        var shear = Max(gradients.Vorticity - sound * soundSpeed, 0) * slowness;
        var swerving = Min(sideways * slowness / EddyAngle, 1);
        var eddy = Min(shear, (swerving * Abs(gradients.Spreading) - backflow) * slowness);
        var relaxation = Relaxation(face.Geometry.Domain.Length(face.Axis), entropy, shear, eddy) * (1 - mach * mach);

        // Gas that flows back in comes from rest at the far pressure. A formula may fail beside a corner of the domain.
        var target = Select(Greater(farPressure, 0), farPressure - 0.5 * density * backflow * backflow, pressure);
        var pressureSlope = (0.5 * relaxation * (target - pressure)) & subsonic;
        var speedSlope = (-pressureSlope / (density * soundSpeed) - gradients.Spreading) & subsonic;

        for (var layer = 1; layer <= width; layer++)
        {
            var compression = Clamp(layer * pressureSlope, pressure) / (density * soundSpeed * soundSpeed);
            var push = Clamp(layer * speedSlope, soundSpeed) * -face.Inward;
            for (var component = 0; component < gas.Components; component++)
                other[component] = Fma(compression, edge[component], edge[component]);
            other[gas.Energy] += compression * pressure + push * Fma(0.5 * push, other[Gas.Density], other[normal]);
            other[normal] = Fma(push, other[Gas.Density], other[normal]);
            column.Write(layer, other);
        }
    }

    /// <summary>
    /// K Δx / c. The square of the entropy change counts only in a flame front, whose expansion must not raise the pressure.
    /// </summary>
    private static Lanes Relaxation(double cellsAcross, Lanes entropy, Lanes shear, Lanes eddy)
    {
        var steady =
            Min(EntropyGain * entropy + ShearGain * shear + QuietRelaxation / cellsAcross, SteadyRelaxation / cellsAcross);
        return Min(steady + cellsAcross * entropy * entropy + EddyGain * eddy, 1);
    }

    private static Lanes Clamp(Lanes change, Lanes size) => Min(Max(change, -Reach * size), Reach * size);

    private Lanes SidewaysSpeed(Lanes* state, int normal)
    {
        var squares = Lanes.Zero;
        for (var axis = 0; axis < gas.Dimensions; axis++)
            squares += axis == normal ? Lanes.Zero : state[Gas.Momentum + axis] * state[Gas.Momentum + axis];
        return Sqrt(squares) / state[Gas.Density];
    }

    private (Lanes Pressure, Lanes SoundSpeed) PressureAndSoundSpeed(Lanes* state)
    {
        var measures = StateMeasures.Of(gas, state);
        var pressure =
            measures.GasConstant * gas.Thermodynamics.Temperature(state + gas.FirstSpecies, measures.Heat, out var heat);
        return (pressure, Sqrt((1 + heat.GasConstant / heat.HeatCapacity) * pressure / measures.Density));
    }
}
