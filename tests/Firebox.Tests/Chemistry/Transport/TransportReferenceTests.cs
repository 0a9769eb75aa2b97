using System.Text.Json;
using Firebox.Chemistry;
using Firebox.Chemistry.Reading;
using Firebox.Chemistry.Transport;
using Firebox.Text;
using static Firebox.Tests.Chemistry.Transport.Gases;

namespace Firebox.Tests.Chemistry.Transport;

public class TransportReferenceTests
{
    // Cantera's quartic fits are coarser in the last two mechanisms, whose thermo data span a wider range.
    [Theory]
    [InlineData("li-dryer", 0.002)]
    [InlineData("gri30", 0.002)]
    [InlineData("dme39", 0.002)]
    [InlineData("wild/c1-c2-no", 0.002)]
    [InlineData("wild/heptane88", 0.003)]
    [InlineData("wild/aramco13", 0.002)]
    [InlineData("wild/konnov2008", 0.005)]
    [InlineData("wild/jones-lindstedt", 0.007)]
    public void Mixture_averaged_transport_matches_Cantera(string name, double tolerance)
    {
        var gas = Published(name);
        var model = TransportModel.MixtureAveraged(gas);
        var path = name.Contains('/') ? $"mechanisms/{name}/properties.json" : $"reference/properties-{name}.json";
        using var states = JsonDocument.Parse(File.ReadAllText(Repository.Shared(path)));
        Assert.NotEqual(0, states.RootElement.GetArrayLength());
        foreach (var state in states.RootElement.EnumerateArray())
        {
            double Value(string key) => state.GetProperty(key).GetDouble();
            double OfSpecies(string key, Species species) => state.GetProperty(key).GetProperty(species.Name).GetDouble();
            double[] moles = [.. gas.Species.Select(species => OfSpecies("Y", species) / species.MolarMass)];
            var total = moles.Sum();
            var cell = model.At(Value("temperature"), Array.ConvertAll(moles, amount => amount / total));
            AssertClose(Value("viscosity"), cell.Viscosity, tolerance, "viscosity");
            AssertClose(Value("conductivity"), cell.Conductivity, tolerance, "conductivity");
            foreach (var (species, diffusion) in gas.Species.Zip(cell.Diffusion))
            {
                var expected = Value("density") * species.MolarMass * total * OfSpecies("diffusivities", species);
                AssertClose(expected, diffusion, tolerance, species.Name);
            }
        }
    }

    [Theory]
    [InlineData("gri30", 18)]
    [InlineData("wild/heptane88", 22)]
    public void A_small_basis_gives_every_pair_of_a_large_mechanism(string name, int largestBasis)
    {
        var gas = Published(name);
        var theory = new KineticTheory(gas);
        Assert.InRange(new PairBasis(theory, new TemperatureRange(220, 4200)).Size, 1, largestBasis);
        var model = TransportModel.Eglib(gas);
        for (var temperature = 280.0; temperature < 10000; temperature *= 1.3)
        {
            for (var bath = 0; bath < theory.SpeciesCount; bath++)
            {
                var x = new double[theory.SpeciesCount];
                x[bath] = 1;
                var diffusion = model.At(temperature, x).Diffusion;
                for (var s = 0; s < x.Length; s++)
                {
                    var expected = theory.MolarMass(s) * Math.Sqrt(temperature) / theory.Resistance(s, bath)(temperature);
                    AssertClose(expected, diffusion[s], 0.0015);
                }
            }
        }
    }

    private static Mechanism Published(string name) =>
        MechanismReader.Read(new MechanismSource(Repository.Shared($"mechanisms/{name}/mechanism.yaml")), new FaultLog());
}
