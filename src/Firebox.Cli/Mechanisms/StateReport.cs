using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Firebox.Chemistry;
using Firebox.Text;

namespace Firebox.Cli.Mechanisms;

/// <summary>Evaluates states, and writes them with their properties as a JSON list.</summary>
internal sealed class StateReport(GasMixture gas, GasState state, Utf8JsonWriter json)
{
    public static string Write(GasMixture gas, List<GasState> states)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartArray();
            foreach (var state in states)
                new StateReport(gas, state, json).WriteState();
            json.WriteEndArray();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private void WriteState()
    {
        var properties = gas.Evaluate(state.Temperature, state.Pressure, state.MassFractions);
        json.WriteStartObject();
        WriteNumber("temperature", state.Temperature);
        WriteNumber("pressure", state.Pressure);
        WriteBySpecies("Y", gas.SpeciesNames.Select(name => state.MassFractions.GetValueOrDefault(name)));
        WriteNumber("density", properties.Density);
        WriteNumber("cp", properties.HeatCapacity);
        WriteNumber("enthalpy", properties.Enthalpy);
        WriteNumber("sound_speed", properties.SoundSpeed);
        WriteBySpecies("rates", properties.ProductionRates);
        WriteBySpecies("rate_scales", RateScales(properties));
        if (properties.Transport is { } transport)
        {
            WriteNumber("viscosity", transport.Viscosity);
            WriteNumber("conductivity", transport.Conductivity);
            WriteBySpecies("diffusivities", transport.Diffusivities);
        }
        if (gas.ReactionEquations.Count > 0)
        {
            WriteList("forward", properties.ForwardRates);
            WriteList("reverse", properties.ReverseRates);
        }
        json.WriteEndObject();
    }

    /// <summary>Each species' creation plus destruction.</summary>
    private double[] RateScales(GasProperties properties)
    {
        var scales = new double[gas.SpeciesNames.Count];
        foreach (var (index, reaction) in gas.Mechanism.Reactions.Index())
        {
            var progress = properties.ForwardRates[index] + properties.ReverseRates[index];
            foreach (var (species, coefficient, _) in reaction.Reactants.Concat(reaction.Products))
                scales[species] += (coefficient - (species == Collider(reaction) ? 1 : 0)) * progress * gas.MolarMasses[species];
        }
        return scales;
    }

    /// <summary>
    /// As in Cantera, the one species on both sides of a step with three molecules on a side is neither made nor used.
    /// </summary>
    private static int? Collider(Reaction reaction)
    {
        Participant[][] sides = [reaction.Reactants, reaction.Products];
        var isThreeBody = reaction is { Rate: Arrhenius, ThirdBody: null }
            && sides.All(side => side.All(each => double.IsInteger(each.Coefficient)))
            && sides.Any(side => side.Sum(each => each.Coefficient) == 3);
        var shared = reaction.Reactants.Where(each => each.Coefficient > 0).Select(each => each.Species)
            .Intersect(reaction.Products.Select(each => each.Species)).ToArray();
        return isThreeBody && shared is [var only] ? only : null;
    }

    private void WriteNumber(string key, double value) => json.WriteNumber(key, Finite(value, key));

    private void WriteBySpecies(string key, IEnumerable<double> values)
    {
        json.WriteStartObject(key);
        foreach (var (name, value) in gas.SpeciesNames.Zip(values))
            json.WriteNumber(name, Finite(value, key));
        json.WriteEndObject();
    }

    private void WriteList(string key, IEnumerable<double> values)
    {
        json.WriteStartArray(key);
        foreach (var value in values)
            json.WriteNumberValue(Finite(value, key));
        json.WriteEndArray();
    }

    private double Finite(double value, string key) => double.IsFinite(value)
        ? value
        : throw new InputException(state.Location, $"the mechanism gives no finite '{key}' at this state.");
}
