using Firebox.Flow.States;
using Firebox.Formulas;
using Firebox.Mesh;
using Firebox.Text;

namespace Firebox.Flow.Boundaries;

/// <summary>
/// Stops a run whose wall or outflow formulas turn impossible, at a place or time that reading the case did not sample.
/// </summary>
internal static unsafe class BoundaryCheck
{
    /// <exception cref="InputException">A formula has an impossible value on the face beside the tile.</exception>
    public static void Verify(in DomainFace face, Box tile, double time)
    {
        if (face.Condition is OutflowBoundary outflow)
            Verify(outflow.Pressure, "outflow's pressure", 0, face, tile, time);
        if (face.Condition is not WallBoundary wall)
            return;
        Verify(wall.Temperature, "wall's temperature", 0, face, tile, time);
        for (var axis = 0; axis < wall.Velocity.Count; axis++)
            Verify(wall.Velocity[axis], "wall's velocity", double.NegativeInfinity, face, tile, time);
    }

    private static void Verify(Formula? formula, string name, double bound, in DomainFace face, Box tile, double time)
    {
        if (formula is null || formula.IsConstant)
            return;
        foreach (var batch in face.Batches(tile))
        {
            var point = face.Point(batch, time);
            var values = formula.Evaluate(point);
            for (var lane = 0; lane < batch.Count; lane++)
            {
                if (values[lane] > bound && double.IsFinite(values[lane]))
                    continue;
                var place = StateFormulas.Place(point, lane, face.Geometry.Dimensions);
                var wanted = bound == 0 ? "positive" : "finite";
                throw new InputException(formula.Location,
                    $"the {name} is {StateFormulas.Describe(values[lane])} {place}. It must be {wanted}.");
            }
        }
    }
}
