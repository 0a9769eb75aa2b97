using Firebox.Chemistry;
using Firebox.Text;

namespace Firebox.Cli.Mechanisms;

/// <summary>A state as the user gave it.</summary>
internal sealed record GasState(
    double Temperature, double Pressure, Dictionary<string, double> MassFractions, SourceLocation Location);

/// <summary>Reads the file of <c>--states</c>. JSON is YAML, and that reader knows the place of each value.</summary>
internal static class StateList
{
    public static List<GasState> Read(string path, GasMixture gas)
    {
        var log = new FaultLog();
        var root = YamlReader.Parse(TextFile.Read(path).Replace('\t', ' '), path, log);
        List<GasState> states = [];
        foreach (var node in root is YamlMapping ? [root] : root.AsList("the file of states"))
            log.Attempt(() => states.Add(ReadState(node.AsMapping("a state"), gas, log)));
        log.ThrowIfFaulty();
        return states;
    }

    private static GasState ReadState(YamlMapping state, GasMixture gas, FaultLog log)
    {
        YamlNode Required(string key) => state[key] ?? throw new InputException(state.Location, $"this state lacks '{key}'.");

        double Positive(string key)
        {
            var value = Required(key).AsNumber($"'{key}'");
            if (value <= 0)
                log.Fault(Required(key).Location, $"'{key}' must be positive, not {Required(key).Description}.");
            return value;
        }

        var (temperature, pressure) = (Positive("temperature"), Positive("pressure"));
        Dictionary<string, double> fractions = [];
        var entries = Required("Y").AsMapping("'Y'").Entries;
        foreach (var (name, value) in entries)
        {
            if (!gas.Index.TryFind(name.Text, out var species))
                log.Fault(name.Location, gas.Index.Unknown(name.Text, "'Y'"));
            else if (!fractions.TryAdd(gas.SpeciesNames[species], value.AsNumber($"the fraction of '{name.Text}'")))
                log.Fault(name.Location, $"the species '{name.Text}' is given twice.");
        }
        if (fractions.Count == entries.Count && fractions.Values.Sum() is not (> 0 and < double.PositiveInfinity))
            log.Fault(Required("Y").Location, "the mass fractions must have a positive sum.");
        return new GasState(temperature, pressure, fractions, state.Location);
    }
}
