using Firebox.Chemistry;
using Firebox.Runs;

namespace Firebox.Tests.Runs.Accuracy;

/// <summary>Derived fields and monitors of an initial state, on two levels, against exact values.</summary>
public class MonitorOrderTests
{
    private const string Case = """
        gas: {mechanism: hydrogen}
        domain: {lower: [0, 0], upper: [2 * pi, 2 * pi], cells: [16, 16]}
        boundaries: {x: periodic, y: periodic}
        initial:
          pressure: 1e5 + 2e4 * sin(y)
          temperature: 1500 + 300 * sin(x)
          velocity: [100 * sin(y), 50 * sin(x)]
          Y: {H2: 0.02, O2: 0.2, H: 0.001, N2: rest}
        refinement: {levels: 1, regions: [{lower: [pi / 2, pi / 2], upper: [pi, 3 * pi / 2]}]}
        time: {max-steps: 0}
        """;

    // The places are corners of cells on every grid, so the error keeps its constant.
    [Theory]
    [InlineData("mean(temperature)", 1500)]
    [InlineData("mean(pressure * y_velocity^2)", 1e5 * 1250)]
    [InlineData("integral(vorticity^2) / (4 * pi^2)", 1250 + 5000)]
    [InlineData("mean(grad(temperature)^2)", 45000)]
    [InlineData("at(temperature, pi / 2, pi / 4)", 1800)]
    [InlineData("at(x_velocity, 3 * pi / 4, pi / 2)", 100)]
    [InlineData("at(vorticity, 0, pi)", 150)]
    [InlineData("at(grad(temperature), 0, pi / 4)", 300)]
    public void A_monitor_is_fourth_order(string monitor, double exact)
    {
        double Error(int cells)
        {
            using var trial = new Trial(Case, [$"domain.cells=[{cells},{cells}]", $"output.monitors={{m: '{monitor}'}}"]);
            return Math.Abs(new HistoryRow(trial.Solution).Measure()[^1] / exact - 1);
        }
        var (coarse, fine) = (Error(32), Error(64));
        Assert.True(Math.Log2(coarse / fine) >= 3.8, $"Errors of {coarse} and {fine}");
    }

    [Fact]
    public void So_is_the_release_of_heat()
    {
        var gas = GasMixture.Load("hydrogen");
        var fractions = new Dictionary<string, double> { ["H2"] = 0.02, ["O2"] = 0.2, ["H"] = 0.001, ["N2"] = 0.779 };
        double Release(double temperature, double pressure) => -gas.Evaluate(temperature, pressure, fractions).ProductionRates
            .Zip(gas.SpeciesNames, (rate, name) =>
                rate * gas.Evaluate(temperature, pressure, new Dictionary<string, double> { [name] = 1 }).Enthalpy)
            .Sum();

        // The mean of evenly spaced samples of a periodic function converges faster than any power.
        double[] sines = [.. Enumerable.Range(0, 16).Select(index => Math.Sin(Math.PI * index / 8))];
        A_monitor_is_fourth_order("mean(heat_release)",
            sines.SelectMany(x => sines.Select(y => Release(1500 + 300 * x, 1e5 + 2e4 * y))).Average());
    }
}
