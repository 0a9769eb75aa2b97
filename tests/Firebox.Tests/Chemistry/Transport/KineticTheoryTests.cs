using Firebox.Chemistry;
using Firebox.Chemistry.Transport;
using Firebox.Text;
using static Firebox.Tests.Chemistry.Transport.Gases;

namespace Firebox.Tests.Chemistry.Transport;

public class KineticTheoryTests
{
    [Fact]
    public void Collision_integrals_match_the_correlations_of_Neufeld_Janzen_and_Aziz()
    {
        for (var t = 0.3; t < 100; t *= 1.1)
        {
            var diffusion = 1.06036 * Math.Pow(t, -0.1561) + 0.193 * Math.Exp(-0.47635 * t)
                + 1.03587 * Math.Exp(-1.52996 * t) + 1.76474 * Math.Exp(-3.89411 * t);
            var viscosity = 1.16145 * Math.Pow(t, -0.14874) + 0.52487 * Math.Exp(-0.7732 * t) + 2.16178 * Math.Exp(-2.43787 * t)
                - 6.435e-4 * Math.Pow(t, 0.14874) * Math.Sin(18.0323 * Math.Pow(t, -0.7683) - 7.27371);
            AssertClose(diffusion, CollisionIntegral.Diffusion(0).At(t), 0.006, $"Ω11 at {t}");
            AssertClose(viscosity, CollisionIntegral.Viscosity(0).At(t), 0.006, $"Ω22 at {t}");
        }
    }

    [Fact]
    public void Collision_integrals_reproduce_their_tables()
    {
        var columns = MonchickMason.ReducedDipoles.Length;
        for (var entry = 2 * columns; entry < MonchickMason.Omega11.Length; entry++)
        {
            var t = MonchickMason.ReducedTemperatures[entry / columns];
            var dipole = MonchickMason.ReducedDipoles[entry % columns];
            AssertClose(MonchickMason.Omega11[entry], CollisionIntegral.Diffusion(dipole).At(t), 0.003, $"Ω11 at {t}, {dipole}");
            AssertClose(MonchickMason.Omega22[entry], CollisionIntegral.Viscosity(dipole).At(t), 0.003, $"Ω22 at {t}, {dipole}");
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.2)]
    [InlineData(4)]
    public void Collision_integrals_keep_falling_beyond_their_tables(double dipole)
    {
        var integral = CollisionIntegral.Diffusion(dipole);
        for (var t = 0.01; t < 1e4; t *= 1.3)
            Assert.InRange(integral.At(1.3 * t) / integral.At(t), 0.8, 0.98);
    }

    [Fact]
    public void Pure_gases_match_measurements_at_room_temperature()
    {
        var argon = TransportModel.MixtureAveraged(Of(Argon)).At(300, [1]);
        AssertClose(22.7e-6, argon.Viscosity, 0.03);
        AssertClose(17.8e-3, argon.Conductivity, 0.03);
        Assert.Equal(0, argon.BulkViscosity);
        var nitrogen = TransportModel.Eglib(Of(Nitrogen)).At(300, [1]);
        AssertClose(17.9e-6, nitrogen.Viscosity, 0.03);
        AssertClose(26.0e-3, nitrogen.Conductivity, 0.03);
    }

    [Fact]
    public void Bulk_viscosity_of_nitrogen_follows_from_its_relaxation_number()
    {
        // At 298 K, Z_rot = 4, c_rot = 1 and c_int / c_v = 2/5.
        var nitrogen = TransportModel.Eglib(Of(Nitrogen)).At(298, [1]);
        AssertClose(Math.PI * 0.16, nitrogen.BulkViscosity / nitrogen.Viscosity, 1e-3);
    }

    [Fact]
    public void Every_species_without_usable_data_is_named()
    {
        var noWell = new MolecularData(MoleculeShape.Atom, 0, 3, 0, 0, 0);
        var gas = Of(Make("A", 1, 2.5, null), Argon, Make("B", 1, 2.5, null), Make("C", 1, 2.5, noWell));
        var faults = Assert.Throws<InputException>(() => TransportModel.Eglib(gas)).Faults;
        Assert.Equal(2, faults.Count);
        Assert.StartsWith("test gas: no transport data for species 'A', 'B'.", faults[0], StringComparison.Ordinal);
        Assert.StartsWith("test gas: impossible transport data for species 'C'.", faults[1], StringComparison.Ordinal);
    }
}
