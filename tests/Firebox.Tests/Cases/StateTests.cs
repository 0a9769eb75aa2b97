using Firebox.Cases;
using Firebox.Flow.Boundaries;
using static Firebox.Tests.Cases.SampleCase;

namespace Firebox.Tests.Cases;

public class StateTests
{
    private const double AirMolarMass = 0.21 * 31.998 + 0.79 * 28.014;
    private const double AirDensity = 101325 * AirMolarMass / (8314.46261815324 * 400);

    [Theory]
    [InlineData("initial.temperature=400")]
    [InlineData("initial.pressure=null", "initial.density=define_density")]
    [InlineData("initial.temperature=null", "initial.density=define_density")]
    [InlineData("initial.X={O2: 21, N2: 79}")]
    [InlineData("initial.X={O2: rest, N2: 0.79, H: -1e-12}")]
    [InlineData("initial.Y={O2: 0.21 * 31.998, N2: 0.79 * 28.014}")]
    public void Any_two_of_pressure_temperature_and_density_fix_the_state(params string[] overrides)
    {
        var read = With([FormattableString.Invariant($"define.define_density={AirDensity}"), .. overrides]);
        var state = read.Initial.At(0, 1e-3);
        Assert.Equal(AirDensity, state.Density, 1e-14);
        Assert.Equal(101325, state.Pressure, 1e-9);
        Assert.Equal(400, state.Temperature, 1e-11);
        Assert.Equal(0.21 * 31.998 / AirMolarMass, state.MassFractions[read.IndexOf("O2")], 1e-15);
        Assert.Equal([0, 0, 0], state.Velocity);
    }

    [Fact]
    public void An_inflow_takes_its_pressure_from_the_flow_unless_it_has_one()
    {
        var open = Inflow();
        var prescribed = Inflow("boundaries.y-lower.pressure=2 bar");
        Assert.Equal((false, true), (open.FixesPressure, prescribed.FixesPressure));
        Assert.Equal(open.At(0, flowPressure: 2e5).Density, prescribed.At(0, flowPressure: 7).Density);
        Assert.Equal(5, open.At(0, flowPressure: 1e5).Velocity[1]);
    }

    [Fact]
    public void A_state_that_goes_bad_later_names_its_formula_place_and_time()
    {
        var inflow = Inflow("boundaries.y-lower.temperature=300 - 100 * t");
        Assert.Equal(
            "--set boundaries.y-lower.temperature=300 - 100 * t: the temperature is -100 at x = 0.001, y = 0, t = 4. "
            + "It must be positive.",
            Assert.Single(Faults(() => inflow.At(1e-3, time: 4, flowPressure: 1e5))));
    }

    [Fact]
    public void Turbulence_is_carried_inward_and_scaled_by_the_local_rms()
    {
        var inflow = Inflow("boundaries.y-lower.turbulence={rms: 2 * (x > 1 mm), length: 0.2 mm}");
        Assert.Equal([0, 5, 0], inflow.At(0.5e-3).Velocity);
        var (atFace, downstream) = (inflow.At(1.5e-3).Velocity, inflow.At(1.5e-3, 5e-3, time: 1e-3).Velocity);
        Assert.NotEqual(0, atFace[0]);
        Assert.Equal(atFace[0], downstream[0], 1e-9);
        Assert.Equal(atFace[1], inflow.At(1.5e-3 + 2e-3).Velocity[1], 1e-9);
    }

    [Fact]
    public void Turbulence_needs_room()
    {
        Assert.Contains(
            "at most half the width", Faults(() => Inflow("boundaries.y-lower.turbulence={rms: 1, length: 2 mm}"))[0]);
        Assert.Contains("two or three dimensions",
            Faults(() => CaseReader.Load("shu-osher", "boundaries.x-lower.turbulence={rms: 1, length: 1}"))[0]);
    }

    private static Firebox.Flow.States.StateFormulas Inflow(params string[] overrides) =>
        ((InflowBoundary)With(overrides).Boundaries[2]).State;
}
