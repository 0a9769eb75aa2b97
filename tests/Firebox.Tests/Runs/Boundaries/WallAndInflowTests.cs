using Firebox.Validation.Flames;
using Firebox.Validation.Harness;

namespace Firebox.Tests.Runs.Boundaries;

public class WallAndInflowTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CouetteFlowIsFourthOrderUpToTheWall(bool isAdiabatic)
    {
        var (coarse, fine) = (OrderTrials.Couette(isAdiabatic, 8), OrderTrials.Couette(isAdiabatic, 16));
        Assert.InRange(Math.Log2(coarse.Temperature / fine.Temperature), Rates.FourthOrder, 6);
        Assert.InRange(fine.Temperature, 0, 1e-5);
        Assert.InRange(fine.Velocity, 0, 3e-5);
    }

    [Fact]
    public void AVortexEntersAtFourthOrder() =>
        Assert.InRange(Math.Log2(OrderTrials.EnteringVortex(32) / OrderTrials.EnteringVortex(128)) / 2, Rates.FourthOrder, 6);

    [Fact]
    public void DyeEntersAndDiffusesAtFourthOrder() =>
        Assert.InRange(Math.Log2(OrderTrials.EnteringDye(20) / OrderTrials.EnteringDye(40)), Rates.FourthOrder, 6);

    [Fact]
    public void TurbulenceEntersWithItsRmsAndLength()
    {
        var (normal, tangential, length) = TurbulenceTrial.Run(2, 8, 150);
        Assert.Equal(1, normal, 0.05);
        Assert.Equal(1, tangential, 0.1);
        Assert.Equal(1, length, 0.15);
    }

    /// <summary>
    /// Gas at Mach M comes to rest behind a shock of strength 1 + γ M (k M + √(1 + k² M²)), with k = (γ + 1) / 4.
    /// </summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(8)]
    public void AWallStopsAStreamBehindTheExactShock(double mach)
    {
        using var trial = new Trial(FormattableString.Invariant($$"""
            gas: { {{Trial.UnitGas}} }
            domain: {lower: [0], upper: [1], cells: [128]}
            boundaries: {x-lower: wall, x-upper: extrapolate}
            initial: {pressure: 1, density: 1.4, velocity: [{{-mach}}]}
            time: {end: 0.4}
            output:
              monitors: {wall: 'at(pressure, 0.004)'}
            """));
        var exact = 1 + 1.4 * mach * (0.6 * mach + Math.Sqrt(1 + 0.36 * mach * mach));
        Assert.Equal(1, trial.Run()["wall"] / exact, 0.02);
    }

    [Fact]
    public void APlugFlowBetweenWallsBecomesPoiseuilles()
    {
        using var trial = new Trial($$"""
            gas: { {{Trial.UnitGas}}, transport: {viscosity: 0.003, prandtl: 0.7, schmidt: 1} }
            domain: {lower: [0, 0], upper: [3, 1], cells: [16, 12]}
            boundaries:
              x-lower: {type: inflow, temperature: 1, velocity: [0.05, 0]}
              x-upper: {type: outflow, pressure: 1}
              y: {type: wall, temperature: 1}
            initial: {pressure: 1, temperature: 1, velocity: [0.05, 0]}
            time: {end: 100}
            output:
              monitors: {centre: 'at(x_velocity, 2, 0.5)', excess: mean(pressure) - 1}
            """);
        // The corners of a plug flow are singular, and keep up a ripple of sound.
        Assert.Equal(1.5, Enumerable.Range(0, 20).Select(sample => trial.Run(50 + 0.1 * sample)["centre"]).Average() / 0.05,
            0.02);
        Assert.InRange(trial["excess"], 0, 0.01);
    }
}
