using Firebox.Chemistry.Transport;
using static Firebox.Tests.Chemistry.Transport.Gases;

namespace Firebox.Tests.Chemistry.Transport;

public class TransportModelTests
{
    public static TheoryData<int, bool> Models =>
        new() { { 2, false }, { 9, true }, { 17, false }, { 60, true }, { 60, false } };

    [Theory]
    [MemberData(nameof(Models))]
    public void Kernels_match_the_mixing_rules_written_out(int count, bool eglib)
    {
        var gas = Invented(count);
        var model = Model(gas, eglib);
        var random = new Random(1);
        for (var temperature = 50.0; temperature < 40000; temperature *= 1.15)
        {
            var x = Fractions(count, random);
            var expected = WrittenOut(new KineticTheory(gas), eglib, temperature, x).All;
            var actual = model.At(temperature, x).All;
            for (var i = 0; i < expected.Length; i++)
                AssertClose(expected[i], actual[i], 0.003, $"coefficient {i} at {temperature} K");
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_pure_gas_diffuses_in_itself(int count, bool eglib)
    {
        var gas = Invented(count);
        var theory = new KineticTheory(gas);
        var model = Model(gas, eglib);
        for (var pure = 0; pure < count; pure++)
        {
            var x = new double[count];
            x[pure] = 1;
            var cell = model.At(900, x);
            AssertClose(30 * theory.Viscosity(pure, 900), cell.Viscosity, 0.003);
            for (var s = 0; s < count; s++)
                AssertClose(30 * theory.MolarMass(s) / theory.Resistance(s, pure)(900), cell.Diffusion[s], 0.003);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Coefficients_stay_bounded_with_negative_fractions_at_any_temperature(int count, bool eglib)
    {
        var model = Model(Invented(count), eglib);
        var random = new Random(2);
        for (var trial = 0; trial < 500; trial++)
        {
            var noise = Math.Pow(10, -2 - trial % 18);
            double[] x = [.. Enumerable.Range(0, count).Select(_ => noise * (random.NextDouble() - 0.5))];
            x[trial % count] += 1 - x.Sum();
            var temperature = Math.Pow(10, 6 * random.NextDouble());
            var cell = model.At(temperature, x);
            var root = Math.Sqrt(temperature);
            Assert.InRange(cell.Viscosity / root, 1e-9, 1e-4);
            Assert.InRange(cell.BulkViscosity / root, 0, 1e-2);
            Assert.InRange(cell.Conductivity / root, 1e-6, 1);
            Assert.All(cell.Diffusion, diffusion => Assert.InRange(diffusion / root, 1e-10, 1e-2));
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_lane_ignores_its_neighbours(int count, bool eglib)
    {
        var model = Model(Invented(count), eglib);
        var x = Fractions(count, new Random(3));
        double[] temperatures = [100, 235, 1000, 4000, 9000];
        foreach (var temperature in temperatures)
        {
            foreach (var others in temperatures.Concat([0, -1, double.NaN, double.PositiveInfinity]))
                Assert.Equal(model.At(temperature, x).All, model.At(temperature, x, others).All);
        }
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(30, false)]
    public void Coefficients_are_smooth_across_the_zones_of_temperature(int count, bool eglib)
    {
        // A jump of 1e-7, or a kink of 0.1% in the exponent of T, would show in the third difference.
        const double Step = 1.0002;
        var model = Model(Invented(count), eglib);
        var x = Fractions(count, new Random(4));
        foreach (var start in (double[])[210, 3600])
        {
            double[][] values = [.. Enumerable.Range(0, 1100).Select(i => model.At(start * Math.Pow(Step, i), x).All)];
            for (var i = 3; i < values.Length; i++)
            {
                for (var k = 0; k < values[i].Length; k++)
                    Assert.Equal(0, (3 * (values[i - 2][k] - values[i - 1][k]) - values[i - 3][k]) / values[i][k] + 1, 1e-7);
            }
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(40)]
    public void Diffusion_in_a_binary_mixture_is_the_same_at_every_dilution(int count)
    {
        var gas = Invented(count);
        var model = TransportModel.Eglib(gas);
        double Flux(double trace)
        {
            var x = new double[count];
            (x[1], x[2]) = (1 - trace, trace);
            var meanMolarMass = x[1] * gas.Species[1].MolarMass + x[2] * gas.Species[2].MolarMass;
            return model.At(700, x).Diffusion[1] * meanMolarMass;
        }

        for (var trace = 0.9; trace > 1e-5; trace /= 3)
            AssertClose(Flux(0.5), Flux(trace), 1e-8 / trace);
    }

    [Fact]
    public void Power_means_mix_the_pure_gases_to_round_off()
    {
        var model = TransportModel.Eglib(Of(Hydrogen, Water));
        for (var temperature = 260.0; temperature < 3800; temperature *= 1.02)
        {
            Cell first = model.At(temperature, [1, 0]), second = model.At(temperature, [0, 1]);
            var mix = model.At(temperature, [0.3, 0.7]);
            AssertClose(PowerMean([0.3, 0.7], [first.Viscosity, second.Viscosity], 6), mix.Viscosity, 1e-13);
            AssertClose(PowerMean([0.3, 0.7], [first.Conductivity, second.Conductivity], 0.25), mix.Conductivity, 1e-13);
            AssertClose(PowerMean([0.3, 0.7], [first.BulkViscosity, second.BulkViscosity], 0.75), mix.BulkViscosity, 1e-13);
        }
    }

    [Fact]
    public void Switching_off_bulk_viscosity_changes_nothing_else()
    {
        var gas = Of(Hydrogen, Nitrogen);
        var with = TransportModel.MixtureAveraged(gas).At(500, [0.4, 0.6]);
        var without = TransportModel.MixtureAveraged(gas, bulkViscosity: false).At(500, [0.4, 0.6]);
        Assert.True(with.BulkViscosity > with.Viscosity);
        Assert.Equal((with with { BulkViscosity = 0 }).All, without.All);
    }

    [Fact]
    public void Many_copies_of_one_species_are_that_species()
    {
        var alone = TransportModel.MixtureAveraged(Of(Nitrogen)).At(800, [1]);
        var gas = Of([.. Enumerable.Repeat(Nitrogen, 20)]);
        var copies = TransportModel.MixtureAveraged(gas).At(800, Fractions(20, new Random(5)));
        AssertClose(alone.Viscosity, copies.Viscosity, 1e-12);
        Assert.All(copies.Diffusion, diffusion => AssertClose(alone.Diffusion[0], diffusion, 1e-5));
    }

    [Fact]
    public void Constant_transport_is_Ficks_law()
    {
        var gas = Of(Hydrogen, Make("heavy", 50, 3.5, null));
        var model = TransportModel.Constant(gas, viscosity: 2e-5, prandtl: 0.8, schmidt: 0.5);
        var cell = model.At(300, [0.25, 0.75]);
        Assert.Equal((2e-5, 0), (cell.Viscosity, cell.BulkViscosity));
        AssertClose(2e-5 * HeatCapacity / 0.8, cell.Conductivity, 1e-15);
        Assert.False(model.HasPressureDiffusion);

        // The corrected flux of hydrogen for a unit gradient of its mole fraction, against −ρ D dY/dX.
        static double MassFraction(double x) => x * 2.016 / (x * 2.016 + (1 - x) * 50);
        var flux = -cell.Diffusion[0] + MassFraction(0.25) * (cell.Diffusion[0] - cell.Diffusion[1]);
        AssertClose(-4e-5 * (MassFraction(0.25001) - MassFraction(0.24999)) / 2e-5, flux, 1e-8);
    }

    private static Cell WrittenOut(KineticTheory theory, bool eglib, double temperature, double[] x)
    {
        var root = Math.Sqrt(temperature);
        double[] ForAll(Func<int, double> value) => [.. Enumerable.Range(0, x.Length).Select(value)];
        var w = ForAll(theory.MolarMass);
        var eta = ForAll(s => root * theory.Viscosity(s, temperature));
        var lambda = ForAll(s => root * theory.Conductivity(s, temperature));
        double Phi(int k, int j) =>
            Math.Pow(1 + Math.Sqrt(eta[k] / eta[j]) * Math.Pow(w[j] / w[k], 0.25), 2) / Math.Sqrt(8 * (1 + w[k] / w[j]));
        var meanMolarMass = PowerMean(x, w, 1);
        return new Cell(
            eglib ? PowerMean(x, eta, 6) : ForAll(k => x[k] * eta[k] / ForAll(j => x[j] * Phi(k, j)).Sum()).Sum(),
            PowerMean(x, ForAll(s => root * theory.BulkViscosity(s, temperature)), 0.75),
            eglib ? PowerMean(x, lambda, 0.25) : (PowerMean(x, lambda, 1) + PowerMean(x, lambda, -1)) / 2,
            ForAll(s => w[s] * root * (1 - x[s] * w[s] / meanMolarMass)
                / ForAll(j => j == s || x[j] == 0 ? 0 : x[j] * theory.Resistance(s, j)(temperature)).Sum()));
    }

    private static double PowerMean(double[] weights, double[] values, double exponent) =>
        Math.Pow(weights.Zip(values, (weight, value) => weight * Math.Pow(value, exponent)).Sum(), 1 / exponent);
}
