using System.Text.Json;

namespace Firebox.Tests.Chemistry;

/// <summary>A state of a published mechanism, with its properties from Cantera.</summary>
internal sealed class ReferenceState(TestGas gas, JsonElement json)
{
    public static TheoryData<string> Folders => Reading.PublishedMechanismTests.Folders;

    public double[] Densities => [.. BySpecies("Y").Select(fraction => fraction * this["density"])];

    public double this[string key] => json.GetProperty(key).GetDouble();

    public static ReferenceState[] Of(string folder)
    {
        var path = folder.StartsWith("wild", StringComparison.Ordinal)
            ? $"mechanisms/{folder}/properties.json" : $"reference/properties-{folder}.json";
        var states = JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Repository.Shared(path)));
        Assert.NotEmpty(states);
        return Array.ConvertAll(states, state => new ReferenceState(TestGas.Named(folder), state));
    }

    public double[] BySpecies(string key) =>
        [.. gas.Mechanism.Species.Select(species => json.GetProperty(key).GetProperty(species.Name).GetDouble())];

    public double[] ByReaction(string key) => json.GetProperty(key).Deserialize<double[]>();
}
