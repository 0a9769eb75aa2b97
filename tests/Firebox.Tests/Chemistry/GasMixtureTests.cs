using Firebox.Chemistry;
using Firebox.Tests.Chemistry.Reading;
using Firebox.Text;

namespace Firebox.Tests.Chemistry;

public class GasMixtureTests
{
    private static readonly GasMixture Hydrogen = GasMixture.Load("hydrogen");

    [Fact]
    public void Air_has_its_handbook_properties()
    {
        var air = Hydrogen.Evaluate(300, 101325, new Dictionary<string, double> { ["o2"] = 23.3, ["N2"] = 76.7 });
        MechanismAssert.Close(1.177, air.Density, tolerance: 0.01);
        MechanismAssert.Close(1007, air.HeatCapacity, tolerance: 0.01);
        MechanismAssert.Close(347.3, air.SoundSpeed, tolerance: 0.01);
        MechanismAssert.Close(1.85e-5, air.Transport.Viscosity, tolerance: 0.02);
    }

    [Fact]
    public void Threads_may_share_a_mixture()
    {
        static double Rate(int step) => Hydrogen.Evaluate(1000 + step, 1e5, [1, 2, 3, 1, 1, 1, 1, 1, 9]).ProductionRates[0];

        var steps = Enumerable.Range(0, 500);
        Assert.Equal(steps.Select(Rate), steps.AsParallel().AsOrdered().Select(Rate));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 9)];
        Assert.ThrowsAny<ArgumentException>(() => Hydrogen.Evaluate(double.NaN, 1e5, ones));
        Assert.ThrowsAny<ArgumentException>(() => Hydrogen.Evaluate(300, 0, ones));
        Assert.ThrowsAny<ArgumentException>(() => Hydrogen.Evaluate(300, 1e5, new double[9]));
        Assert.ThrowsAny<ArgumentException>(() => Hydrogen.Evaluate(300, 1e5, [1.0]));
        Assert.ThrowsAny<ArgumentException>(() => Hydrogen.Evaluate(300, 1e5, new Dictionary<string, double> { ["CH4"] = 1 }));
        Assert.Contains("Did you mean 'hydrogen'?", Assert.Throws<InputException>(() => GasMixture.Load("hydrogn")).Message);
    }

    /// <summary>The expected rates are worked out in CHEMKIN's own units, from the same reaction without orders.</summary>
    [Theory]
    [InlineData("FORD/H 0.5/", 0.5, 1)]
    [InlineData("FORD/H 1.5/ RORD/HO2 0.25/", 1.5, 0.25)]
    [InlineData("FORD/H 2/ RORD/HO2 2/", 2, 2)]
    public void A_reversible_reaction_with_orders_keeps_its_constants_in_moles_and_centimetres(
        string orders, double forward, double reverse)
    {
        using var folder = new TemporaryFolder();
        GasProperties Evaluate(string extra) => GasMixture.Load(
            folder.Write("gas", Samples.Chemkin($"H+O2=HO2 1e9 0 0\n{extra}")))
            .Evaluate(1000, 1e5, [0.1, 0, 0.5, 0.4, 0]);

        var (plain, ordered) = (Evaluate(""), Evaluate(orders));
        var (atoms, radicals) = (1e-3 * plain.Density * 0.1 / 1.008, 1e-3 * plain.Density * 0.4 / 33.006);
        MechanismAssert.Close(
            plain.ForwardRates[0] * Math.Pow(atoms, forward - 1), ordered.ForwardRates.Sum(), tolerance: 1e-10);
        MechanismAssert.Close(
            plain.ReverseRates[0] * Math.Pow(radicals, reverse - 1), ordered.ReverseRates.Sum(), tolerance: 1e-10);
    }
}
