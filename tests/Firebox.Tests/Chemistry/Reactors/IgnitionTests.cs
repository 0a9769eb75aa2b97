using System.Text.Json;

namespace Firebox.Tests.Chemistry;

public class IgnitionTests
{
    public static TheoryData<int> Entries => [0, 1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Entries))]
    public void Delay_and_final_temperature_match_Cantera_at_200_steps_a_delay(int entry)
    {
        var (delayRatio, temperatureError, _) = Ignite(entry, 200);
        Assert.Equal(1, delayRatio, 0.005);
        Assert.Equal(0, temperatureError, 1.0);
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void Ten_steps_a_delay_are_stable(int entry)
    {
        var (delayRatio, temperatureError, retries) = Ignite(entry, 10);
        Assert.Equal(1, delayRatio, 0.1);
        Assert.Equal(0, temperatureError, 5.0);
        Assert.InRange(retries, 0, 3);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(50)]
    public void Fuel_that_decomposes_within_a_step_needs_no_retry(int stepsPerDelay) =>
        Assert.Equal(0, Ignite(4, stepsPerDelay).Retries);

    [Fact]
    public void Radicals_that_grow_from_nothing_converge_at_fourth_order()
    {
        var gas = TestGas.Named("hydrogen");
        double[] After(int steps)
        {
            var cell = new SweptCell(gas, gas.Mix(1800, 101325, ("H2", 2), ("O2", 1), ("N2", 1)), 1800);
            cell.Advance(1e-7, steps);
            return cell.Densities;
        }
        var results = Enumerable.Range(1, 8).Select(halvings => After(1 << halvings)).ToArray();
        foreach (var s in new[] { "H", "O", "OH", "H2O" }.Select(gas.IndexOf))
        {
            var errors = results.Zip(results.Skip(1), (coarse, fine) => Math.Abs(coarse[s] / fine[s] - 1)).ToArray();
            Assert.All(errors.Zip(errors.Skip(1)), pair => Assert.Equal(4, Math.Log2(pair.First / pair.Second), 0.2));
            Assert.InRange(errors[^1], 0, 1e-10);
        }
    }

    [Fact]
    public void Stiff_steps_reach_equilibrium_and_conserve_elements()
    {
        var gas = TestGas.Named("hydrogen");
        var start = gas.Mix(1500, 1e7, ("H2", 2), ("O2", 1), ("N2", 1));
        SweptCell fine = new(gas, start, 1500), coarse = new(gas, start, 1500);
        fine.Advance(2e-6, 1000);
        coarse.Advance(0.5, 500);
        Assert.Equal(fine.Temperature, coarse.Temperature, 1e-3);
        Assert.InRange(gas.Imbalance([.. coarse.Densities.Zip(start, (end, first) => end - first)], start), 0, 1e-13);
    }

    [Fact]
    public void A_negative_pool_of_radicals_does_not_run_away()
    {
        var gas = TestGas.Named("hydrogen");
        var cell = new SweptCell(gas, gas.Mix(1100, 101325, ("H2", 0.3), ("O2", 0.15), ("N2", 0.55), ("H", -1e-6)), 1100);
        cell.Advance(2e-4, 200);
        Assert.Equal(1100, cell.Temperature, 0.1);
        Assert.InRange(cell.Densities.Min() / cell.Densities.Sum(), -1e-5, 0);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(1000)]
    public void Fractional_orders_burn_out_to_the_products(int steps)
    {
        var gas = TestGas.Named("wild/jones-lindstedt");
        var start = gas.Mix(1200, 101325, ("CH4", 1), ("O2", 3), ("N2", 7.52));
        var products = gas.Mix(1200, 101325, ("CO2", 1), ("H2O", 2), ("O2", 1), ("N2", 7.52));
        var cell = new SweptCell(gas, start, 1200);
        cell.Advance(2e-3, steps);
        Assert.All(products.Zip(cell.Densities), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
        Assert.InRange(cell.Retries, 0, 3);
    }

    private static (double DelayRatio, double TemperatureError, int Retries) Ignite(int entry, int stepsPerDelay)
    {
        var json =
            JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Repository.Shared("reference/ignition.json")))[entry];
        double Number(string key) => json.GetProperty(key).GetDouble();
        var gas = TestGas.Named(json.GetProperty("mechanism").GetString());
        var first = Number("temperature");
        var start = gas.Mix(first, Number("pressure"),
            [.. json.GetProperty("X").EnumerateObject().Select(x => (x.Name, x.Value.GetDouble()))]);
        var cell = new SweptCell(gas, start, first);
        var delayRatio = double.NaN;
        for (var step = 0; step < 2 * stepsPerDelay; step++)
        {
            var before = cell.Temperature;
            cell.Step(Number("delay") / stepsPerDelay);
            if (double.IsNaN(delayRatio) && cell.Temperature > first + 400)
                delayRatio = (step + (first + 400 - before) / (cell.Temperature - before)) / stepsPerDelay;
        }
        Assert.Equal(1, cell.Densities.Sum() / start.Sum(), 1e-13);
        return (delayRatio, cell.Temperature - Number("temperature_at_twice_delay"), cell.Retries);
    }
}
