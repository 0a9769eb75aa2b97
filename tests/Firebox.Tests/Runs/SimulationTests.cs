using Firebox.Output;
using Firebox.Runs;
using Firebox.Tests.Cli;
using Firebox.Text;

namespace Firebox.Tests.Runs;

public sealed class SimulationTests : IDisposable
{
    private readonly CaseFolder kernel = new(TinyCases.Kernel);

    private RunOptions Options => new() { Folder = kernel["code"], Threads = 2 };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void An_initial_state_in_code_gives_what_the_same_formulas_give()
    {
        kernel.Run("formulas", "--set", "domain.cells=[30]", "--set", "initial.velocity=[10 * cos(pi * x / (1 mm))]").Expect(0);
        var nitrogen = Simulation.Parse(TinyCases.Kernel, "domain.cells=[30]", "initial.temperature=500", "initial.X={N2: 1}");
        nitrogen.WithInitialState(point =>
        {
            point.Temperature = 298 + 1500 * Math.Exp(-Math.Pow(point.X / 0.4e-3, 2));
            point.Velocity[0] = 10 * Math.Cos(Math.PI * point.X / 1e-3);
            point.SetMoleFractions(("H2", 2), ("O2", 1), ("N2", 2));
        }).Run(Options, null, Token);
        FireboxTool.Run("compare", kernel["code/plt00000"], kernel["formulas/plt00000"], "--field", "eden", "--field", "xmom",
            "--field", "rho_Y(H2)", "--field", "density", "--relative", "--tolerance", "1e-13").Expect(0);
    }

    [Fact]
    public void Mass_fractions_in_code_replace_the_case_s_and_are_scaled()
    {
        Simulation.Load(kernel.File, "time.max-steps=0").WithInitialState(point => point.SetMassFractions(("O2", 1), ("N2", 3)))
            .Run(Options, null, Token);
        var box = Plotfile.Open(kernel["code"]).Levels[0].Boxes[0];
        Assert.All(box.Read("Y(O2)"), fraction => Assert.Equal(0.25, fraction, 1e-14));
        Assert.All(box.Read("Y(H2)"), fraction => Assert.Equal(0, fraction));
    }

    [Fact]
    public void An_impossible_state_in_code_is_refused_with_its_place()
    {
        var simulation = Simulation.Load(kernel.File).WithInitialState(point => point.Pressure *= point.X > 0 ? -1 : 1);
        Assert.Matches("the pressure is -101325 at x = [0-9]",
            Assert.Throws<InputException>(() => simulation.Run(Options, null, Token)).Message);
        Assert.False(Directory.Exists(kernel["code"]));
    }

    [Fact]
    public void A_cancelled_run_stops_after_its_step_and_resumes()
    {
        using var stop = new CancellationTokenSource();
        List<double> fractions = [];
        var progress = new InstantProgress(now =>
        {
            fractions.Add(now.Fraction);
            if (now.Step == 7)
                stop.Cancel();
        });
        var simulation = Simulation.Load(kernel.File);
        var first = simulation.Run(Options, progress, stop.Token);
        Assert.Equal((RunStatus.Stopped, 7, first.Time), (first.Status, first.Steps, Plotfile.Open(first.Folder).Time));
        Assert.Equal(RunStatus.Completed, simulation.Run(Options with { Resume = true }, progress, Token).Status);
        Assert.Equal(Enumerable.Range(1, 20).Select(step => step / 20.0), fractions);
        kernel.Run("straight").Expect(0);
        kernel.AssertSame("straight", "code");
    }

    [Fact]
    public void Options_at_odds_are_refused()
    {
        RunOptions[] faulty =
            [Options with { Resume = true, Overwrite = true }, Options with { Threads = 0 }, Options with { Folder = "" }];
        Assert.All(faulty, options => Assert.Throws<ArgumentException>(() => Simulation.Load("sod").Run(options, null, Token)));
    }

    public void Dispose() => kernel.Dispose();
}
