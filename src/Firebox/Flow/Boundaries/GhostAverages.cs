using Firebox.Mesh;

namespace Firebox.Flow.Boundaries;

/// <summary>
/// Fills the ghost cells of a patch that lie outside the domain. At a wall or an inflow they only continue the interior,
/// and the condition itself enters through the flux. One for each thread.
/// </summary>
internal sealed unsafe class GhostAverages(Gas gas, IReadOnlyList<BoundaryCondition> conditions)
{
    // The third difference, as a share of the state, beyond which continuing a cubic gives way to repeating the edge cell.
    private const double Roughness = 0.03;
    private const double LeastShare = 0.25;

    private readonly Pinned<Lanes> cells = new(5 * gas.Components);
    private readonly OutflowGhosts outflow = new(gas);

    /// <summary>Axis by axis, each over the ghosts of those before it, which fills edges and corners.</summary>
    public void Fill(in Block state, Box valid, int width, Geometry geometry, double time)
    {
        var region = geometry.Clip(valid.Grow(width, gas.Dimensions));
        for (var axis = 0; axis < gas.Dimensions; axis++)
        {
            for (var side = 0; side < 2; side++)
            {
                var face = new DomainFace(conditions, geometry, axis, side);
                if (!face.Touches(valid))
                    continue;
                foreach (var batch in face.Batches(region))
                    Fill(state, face, batch, region, width, time);
            }
            region = region.WithRange(axis, valid.Lower[axis] - width, valid.Upper[axis] + width);
        }
    }

    private void Fill(in Block state, in DomainFace face, in FaceBatch batch, Box region, int width, double time)
    {
        if (face.Condition is OutflowBoundary far)
        {
            outflow.Fill(state, face, batch, region, width, far.Pressure.Evaluate(face.Point(batch, time)));
            return;
        }
        if (face.Condition is WallBoundary or InflowBoundary)
        {
            Continue(state, face, batch, width);
            return;
        }
        var reader = face.Reader(state, batch);
        var inward = IntVector.Along(face.Axis, face.Inward);
        var mirrors = face.Condition is SymmetryBoundary;
        for (var layer = 1; layer <= width; layer++)
        {
            reader.ReadAll(state, batch.First + (mirrors ? layer - 1 : 0) * inward, cells.Pointer);
            if (mirrors)
                cells[Gas.Momentum + face.Axis] = -cells[Gas.Momentum + face.Axis];
            reader.WriteAll(state, batch.First - layer * inward, cells.Pointer);
        }
    }

    /// <summary>A cubic is the highest degree that is stable beside fifth-order upwinding.</summary>
    private void Continue(in Block state, in DomainFace face, in FaceBatch batch, int width)
    {
        var reader = face.Reader(state, batch);
        var inward = IntVector.Along(face.Axis, face.Inward);
        var count = gas.Components;
        Lanes* edge = cells.Pointer, first = edge + count, second = first + count, third = second + count, ghost = third + count;
        for (var depth = 0; depth < 4; depth++)
            reader.ReadAll(state, batch.First + depth * inward, edge + depth * count);
        var measures = StateMeasures.Of(gas, edge);
        var roughHeat = StateMeasures.Of(gas, third).Heat - measures.Heat
            + 3 * (StateMeasures.Of(gas, first).Heat - StateMeasures.Of(gas, second).Heat);
        Lanes roughMass = default, roughMomentum = default;
        for (var component = 0; component < count; component++)
        {
            Lanes near = first[component] - edge[component], middle = second[component] - first[component];
            third[component] = third[component] - second[component] - middle - (middle - near);
            (first[component], second[component]) = (near, middle - near);
            if (component >= gas.FirstSpecies)
                roughMass += Abs(third[component]);
            else if (component >= Gas.Momentum && component < gas.Energy)
                roughMomentum += Abs(third[component] - edge[component] / edge[Gas.Density] * third[Gas.Density]);
        }
        var roughness = Max(Max(roughMass / measures.Density, Abs(roughHeat / measures.Heat)), roughMomentum / Sqrt(measures.Density * measures.Heat));
        var trust = StateMeasures.Trust(roughness / Roughness);
        for (var layer = 1; layer <= width; layer++)
        {
            double linear = -layer, quadratic = layer * (layer + 1) / 2.0, cubic = -quadratic * (layer + 2) / 3;
            for (var component = 0; component < count; component++)
                ghost[component] = Fma(trust, linear * first[component] + quadratic * second[component] + cubic * third[component], edge[component]);
            var fraction = measures.FractionToward(StateMeasures.Of(gas, ghost), LeastShare);
            for (var component = 0; component < count; component++)
                ghost[component] = Fma(fraction, ghost[component] - edge[component], edge[component]);
            reader.WriteAll(state, batch.First - layer * inward, ghost);
        }
    }
}
