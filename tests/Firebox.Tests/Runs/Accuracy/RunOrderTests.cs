using static System.FormattableString;

namespace Firebox.Tests.Runs.Accuracy;

/// <summary>The rates of whole runs, from the differences between three. Each level covers a part of the one below.</summary>
public class RunOrderTests
{
    // Hot enough to burn at once, and clear of the joint of the thermodynamic fits at 1000 K.
    private const string Burning = """
        gas: {mechanism: hydrogen}
        domain: {lower: [0], upper: [4 mm], cells: [32]}
        boundaries: {x: periodic}
        define: {k: 2 * pi / (4 mm)}
        initial:
          pressure: 1 atm * (1 + 0.05 * cos(k * x + 1))
          temperature: 1400 + 150 * sin(k * x)
          velocity: [100 + 30 * sin(k * x + 2)]
          X: {H2: 0.2 + 0.03 * cos(k * x), O2: 0.15, H: 0.002, O: 0.001, OH: 0.001, H2O: 0.02, HO2: 1e-4, H2O2: 1e-5, N2: rest}
        refinement:
          levels: 0
          regions: [{level: 1, lower: [1 mm], upper: [3.5 mm]}, {level: 2, lower: [1.75 mm], upper: [2.75 mm]}]
        time: {end: 1.28 us}
        """;

    private const string Stirred = """
        gas: {gamma: 1.4, molar-mass: 1 g/mol, transport: {viscosity: 1e-3, prandtl: 0.7, schmidt: 1}}
        domain: {lower: [0, 0], upper: [2 * pi, 2 * pi], cells: [24, 24]}
        boundaries: {x: periodic, y: periodic}
        initial:
          density: 1 + 0.1 * sin(x + 1) * cos(y)
          pressure: 1 + 0.1 * cos(x + y)
          velocity: [0.4 + 0.1 * sin(y), 0.3 + 0.1 * cos(x + 2)]
        refinement:
          levels: 0
          regions:
            - {level: 1, lower: [pi / 2, pi / 2], upper: [3 * pi / 2, 3 * pi / 2]}
            - {level: 2, lower: [3 * pi / 4, 3 * pi / 4], upper: [5 * pi / 4, 5 * pi / 4]}
        time: {end: 0.24}
        """;

    public static TheoryData<int> AddedLevels => [0, 1, 2];

    [Theory]
    [MemberData(nameof(AddedLevels))]
    public void A_burning_gas_in_space(int levels) =>
        AssertInSpace(cells => Trial.Final(Burning, $"domain.cells=[{2 * cells}]", $"refinement.levels={levels}"));

    [Theory]
    [MemberData(nameof(AddedLevels))]
    public void A_plane_flow_in_space(int levels) =>
        AssertInSpace(cells => Trial.Final(Stirred, $"domain.cells=[{cells},{cells}]", $"refinement.levels={levels}"));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(2, "refinement.max-nodes=5")]
    [InlineData(2, "refinement.max-nodes=3")]
    [InlineData(2, "time.iterations=4")]
    [InlineData(2, "time.tolerance=1e-12")]
    [InlineData(0, "time.method=rk4")]
    public void A_burning_gas_in_time(int levels, params string[] overrides) =>
        AssertInTime(share =>
            Trial.Final(Burning, [Invariant($"time.dt={2e-8 * share}"), $"refinement.levels={levels}", .. overrides]));

    // Their profiles are rough from the first instant, which must not disturb the smooth flow.
    [Fact]
    public void A_gas_whose_radicals_grow_from_nothing_in_time() =>
        AssertInTime(share =>
            Trial.Final("kernel-1d", "domain.cells=[128]", Invariant($"time={{end: 128 ns, dt: {8e-9 * share}}}")));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(2, "refinement.max-nodes=5")]
    [InlineData(0, "time.method=rk4")]
    public void A_plane_flow_in_time(int levels, params string[] overrides) =>
        AssertInTime(share =>
            Trial.Final(Stirred, [Invariant($"time.dt={0.04 * share}"), $"refinement.levels={levels}", .. overrides]));

    // RK4 corrects fluxes only after a step, so at a fixed spacing it lags by a step times the levels' difference in space.
    [Theory]
    [InlineData("refinement.levels=1")]
    [InlineData("refinement.levels=2")]
    [InlineData("refinement.levels=2", "refinement.max-nodes=5")]
    public void RK4_on_levels_in_space_and_time_together(params string[] overrides) =>
        AssertInSpace(cells =>
            Trial.Final(Burning, [$"domain.cells=[{2 * cells}]", "time.method=rk4", "time.cfl=0.4", .. overrides]));

    // Subcycled sweeps are unstable near a CFL number of 1, so these need a fourth cycle or less subcycling.
    [Theory]
    [InlineData(1, 1.1)]
    [InlineData(1, 1.4)]
    [InlineData(2, 1.0)]
    [InlineData(3, 1.4)]
    public void A_CFL_number_that_is_stable_on_one_level_is_so_on_several(int levels, double cfl)
    {
        Snapshot At(double number) => Trial.Final(
            "acoustic-pulse-1d", "domain.cells=[64]", $"refinement.levels={levels}", $"refinement.regions[0].level={levels}",
            Invariant($"time={{end: 2, cfl: {number}}}"));
        Assert.InRange(At(cfl).Distance(At(0.8), 0), 0, 3e-7);
    }

    private static void AssertInSpace(Func<int, Snapshot> run)
    {
        var middle = run(32);
        AssertFourthOrder((run(16), middle.Coarsen()), (middle, run(64).Coarsen()));
    }

    private static void AssertInTime(Func<double, Snapshot> run)
    {
        var middle = run(0.5);
        AssertFourthOrder((run(1), middle), (middle, run(0.25)));
    }

    private static void AssertFourthOrder((Snapshot A, Snapshot B) coarse, (Snapshot A, Snapshot B) fine)
    {
        // Each species counts by its own size, but they are summed, since the error of any one may pass through zero.
        var species = fine.A.Keys.Any(cell => cell.Y > 0) ? 4 : 3;
        var errors = Enumerable.Range(0, fine.A.Components).GroupBy(component => Math.Min(component, species)).Select(group => (
            Coarse: group.Sum(component => coarse.A.Distance(coarse.B, component) / fine.A.Size(component)),
            Fine: group.Sum(component => fine.A.Distance(fine.B, component) / fine.A.Size(component)))).ToList();
        Assert.True(errors.TrueForAll(error => Math.Log2(error.Coarse / error.Fine) >= 3.8),
            string.Join(", ", errors.Select(error => $"{error.Fine:0.0e0} at rate {Math.Log2(error.Coarse / error.Fine):F2}")));
    }
}
