using Firebox.Chemistry;
using Firebox.Mesh;
using Firebox.Validation.Shocks;

namespace Firebox.Tests.Runs.Accuracy;

public class ShockTests
{
    private const string Strong = "initial={density: 1, pressure: 'if(x < 0.5, 1000, 0.01)'}";
    private const string Leblanc = "initial={density: 'if(x < 0.3, 1, 1e-3)', pressure: 'if(x < 0.3, 0.1, 1e-10)'}";
    private const string Vacuum = "initial={density: 1, pressure: 0.4, velocity: ['if(x < 0.5, -4, 4)']}";
    private const string Point = "initial={density: 1, pressure: 'if(hypot(x, y) < 0.06, 1e4, 1e-4)'}";
    private const string Quadrant = "domain={lower: [0, 0], upper: [1, 1], cells: [16, 16]}";

    // A step is accepted only if every cell is positive, so to end is to have stayed so.
    [Theory]
    [InlineData("sod", Strong, "time.end=0.04")]
    [InlineData("sod", Strong, "time={end: 0.04, cfl: 0.8}")]
    [InlineData("sod", Strong, "time={end: 0.04, method: rk4}")]
    [InlineData("sod", Leblanc, "time.end=0.6")]
    [InlineData("sod", Leblanc, "time={end: 0.6, cfl: 0.5}", "refinement.every=4")]
    [InlineData("sod", Vacuum, "time.end=0.15")]
    [InlineData("sod", Vacuum, "time.end=0.15", "refinement.levels=0")]
    [InlineData("sod", Vacuum, "time.end=0.05", "initial.velocity=['if(x < 0.5, -10, 12)']")]
    [InlineData("sod", Vacuum, "time={end: 0.15, cfl: 0.5}", "refinement.where=[x > 0.5 - t and x < 0.6]")]
    [InlineData("blast-2d", Point, Quadrant, "time.end=0.02")]
    [InlineData("blast-2d", Point, Quadrant, "time={end: 0.02, cfl: 0.4}", "refinement.where=[x < 0.1]")]
    public void Violent_flows_in_a_closed_box_stay_positive_and_conserve(string example, params string[] overrides)
    {
        using var trial = new Trial(example, ["boundaries.x=symmetry", "domain.cells=[64]", .. overrides]);
        var before = trial.Snapshot();
        while (!trial.IsDone && trial.Solution.Step < 1000)
            trial.Advance();
        var (after, solution) = (trial.Snapshot(), trial.Solution);
        Assert.True(trial.IsDone, $"{solution.Counters.RejectedSteps} retries have stalled the run at t = {solution.Time}");
        Assert.All([0, solution.Problem.Gas.Energy],
            component => Assert.Equal(1, after.Size(component) / before.Size(component), 1e-12));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(2, "time.cfl=0.9")]
    [InlineData(4, "time.cfl=0.8")]
    [InlineData(2, "time.method=rk4")]
    public void By_default_a_shock_stays_inside_the_finest_level(int levels, params string[] overrides)
    {
        // A Mach 10 shock, which is all but the fastest wave. The gas behind it is from the Rankine–Hugoniot conditions.
        using var trial = new Trial("sod",
        [
            "define.s=x < 0.25", "initial={density: 'if(s, 8, 1.4)', pressure: 'if(s, 116.5, 1)', velocity: [8.25 * s]}",
            "time.end=0.05",
            "domain.cells=[64]", $"refinement={{levels: {levels}, where: [jump(pressure) > 0.2 * pressure]}}", .. overrides,
        ]);
        while (!trial.IsDone)
        {
            trial.Advance();
            var (shock, finest) =
                ((int)((0.25 + 10 * trial.Solution.Time) * (64 << levels)), trial.Solution.Hierarchy.Levels[levels]);
            Assert.Empty(finest.Layout.Gaps(new Box(new(shock - 2), new(shock + 2))));
        }
    }

    [Theory]
    [InlineData(0.125, 1, 0.1)]
    [InlineData(1, 1000, 0.01)]
    public void The_exact_solution_conserves(double rightDensity, double leftPressure, double rightPressure)
    {
        var exact = new RiemannProblem(new(1, 0, leftPressure), new(rightDensity, 0, rightPressure));
        var reach = 2 * exact.Left.SoundSpeed;
        var gas = Enumerable.Range(0, 100_000).Select(index => exact.At(reach * ((index + 0.5) / 50_000 - 1))).ToList();
        Assert.Equal((1 + rightDensity) / 2, gas.Average(at => at.Density), 1e-4);
        Assert.Equal(1, 2 * reach * gas.Average(at => at.Density * at.Velocity) / (leftPressure - rightPressure), 1e-3);
        Assert.Equal(1, gas.Average(at => 2 * at.Pressure + 0.4 * at.Density * at.Velocity * at.Velocity)
            / (leftPressure + rightPressure), 1e-3);
    }

    // Stoichiometric hydrogen and oxygen detonate at 2.84 km/s.
    [Fact]
    public void The_Chapman_Jouguet_speed_is_the_known_one()
    {
        var mixture = new Dictionary<string, double> { ["H2"] = 2.0 / 3, ["O2"] = 1.0 / 3, ["N2"] = 1e-6 };
        Assert.Equal(2840, new ChapmanJouguet(GasMixture.Load("hydrogen").Mechanism, mixture, 298, 101325).Speed, 10.0);
    }
}
