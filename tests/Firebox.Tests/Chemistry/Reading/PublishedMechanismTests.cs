using System.Text.Json.Nodes;
using Firebox.Chemistry.Reading;
using Firebox.Tests.Cli;
using Firebox.Text;

namespace Firebox.Tests.Chemistry.Reading;

public class PublishedMechanismTests
{
    public static TheoryData<string> Folders =>
    [
        "li-dryer", "gri30", "dme39", "wild/aramco13", "wild/c1-c2-no", "wild/chemically-activated", "wild/explicit-colliders",
        "wild/heptane88", "wild/jones-lindstedt", "wild/konnov2008", "wild/nasa9", "wild/plog-chebyshev", "wild/sri",
    ];

    [Theory]
    [MemberData(nameof(Folders))]
    public void The_CHEMKIN_files_read_as_their_conversion_by_Cantera(string folder)
    {
        var log = new FaultLog();
        MechanismAssert.Same(MechanismReader.Read(Yaml(folder), log), MechanismReader.Read(Chemkin(folder), log));
    }

    [Fact]
    public void The_built_in_hydrogen_has_the_published_coefficients()
    {
        var log = new FaultLog();
        MechanismAssert.Same(
            MechanismReader.Read(Yaml("li-dryer"), log), MechanismReader.Read(new MechanismSource("hydrogen"), log));
        Assert.Empty(log.Warnings);
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void Both_forms_give_the_reference_properties(string folder)
    {
        var states = Repository.Shared(
            folder.Contains('/') ? $"mechanisms/{folder}/properties.json" : $"reference/properties-{folder}.json");
        var expected = JsonNode.Parse(File.ReadAllText(states)).AsArray();
        foreach (var source in new[] { Yaml(folder), Chemkin(folder) })
        {
            var (status, output, error) = FireboxTool.Run(
            [
                "mechanism", source.Path, "--states", states,
                .. Option("--thermo", source.ThermoPath), .. Option("--transport-data", source.TransportPath),
            ]);
            Assert.True(status == 0, error);
            var actual = JsonNode.Parse(output).AsArray();
            Assert.Equal(expected.Count, actual.Count);
            foreach (var (reference, own) in expected.Zip(actual))
                AssertAgrees(reference.AsObject(), own.AsObject());
        }

        static string[] Option(string name, string value) => value is null ? [] : [name, value];
    }

    private static void AssertAgrees(JsonObject reference, JsonObject own)
    {
        Assert.Equal(reference.Select(pair => pair.Key), own.Select(pair => pair.Key));
        foreach (var (key, node) in reference)
        {
            var tolerance = key switch
            {
                "viscosity" or "conductivity" or "diffusivities" => 0.01,
                "rates" or "rate_scales" or "forward" or "reverse" => 1e-9,
                _ => 1e-10,
            };
            var (expected, actual, scales) = (
                Values(node), Values(own[key]), Values(key == "rates" ? reference["rate_scales"] : node));
            Assert.Equal(expected.Length, actual.Length);
            for (var index = 0; index < expected.Length; index++)
            {
                if (!(Math.Abs(actual[index] - expected[index]) <= tolerance * Math.Abs(scales[index])))
                    Assert.Fail($"{key}[{index}] at {reference["temperature"]} K is {actual[index]}, not {expected[index]}");
            }
        }
    }

    private static double[] Values(JsonNode node) => node switch
    {
        JsonObject bySpecies => [.. bySpecies.Select(pair => (double)pair.Value)],
        JsonArray byReaction => [.. byReaction.Select(item => (double)item)],
        _ => [(double)node],
    };

    private static MechanismSource Yaml(string folder) => new(Repository.Shared($"mechanisms/{folder}/mechanism.yaml"));

    private static MechanismSource Chemkin(string folder)
    {
        string Optional(string name) =>
            Repository.Shared($"mechanisms/{folder}/{name}") is var path && File.Exists(path) ? path : null;

        return new MechanismSource(Optional("mechanism.inp"), Optional("therm.dat"), Optional("tran.dat"));
    }
}
