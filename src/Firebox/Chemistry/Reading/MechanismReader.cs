using Firebox.Chemistry.Reading.Cantera;
using Firebox.Chemistry.Reading.Chemkin;
using Firebox.Text;

namespace Firebox.Chemistry.Reading;

/// <summary>Reads a mechanism in whichever format it is written.</summary>
internal static class MechanismReader
{
    /// <summary>Paths are taken as they are: see <see cref="MechanismLocator"/>. Warnings go to the log.</summary>
    /// <exception cref="InputException">With every fault of the mechanism. They are not added to the log.</exception>
    public static Mechanism Read(MechanismSource source, FaultLog log)
    {
        var own = new FaultLog();
        var builder = new MechanismBuilder(own);
        own.Attempt(() => ReadInto(builder, source, own));
        log.AddWarnings(own);
        own.ThrowIfFaulty();
        return builder.Build(Path.GetFileName(source.Path));
    }

    private static void ReadInto(MechanismBuilder builder, MechanismSource source, FaultLog log)
    {
        var file = new SourceLocation(source.Path);
        var extension = Path.GetExtension(source.Path).ToUpperInvariant();
        if (extension is ".CTI" or ".XML")
        {
            throw new InputException(
                file, "Cantera's CTI and XML formats are not supported. Convert with cti2yaml or ctml2yaml.");
        }

        var text = ReadText(source.Path);
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(file, "the file is empty.");
        if (extension is ".YAML" or ".YML" || text.StartsWith("phases:", StringComparison.Ordinal) || text.Contains("\nphases:"))
        {
            if ((source.ThermoPath ?? source.TransportPath) is { } separate)
            {
                log.Fault(
                    file, $"this mechanism holds its own thermo and transport data, so '{separate}' cannot be used with it.");
            }
            new CanteraReader(builder, log).Read(text, source.Path, source.Phase);
        }
        else
        {
            if (source.Phase is not null)
            {
                log.Fault(
                    file, $"a CHEMKIN mechanism has no phases to choose from, but the phase '{source.Phase}' is asked for.");
            }
            new ChemkinReader(builder, log).Read(text, source);
        }
        builder.CheckWhole();
    }

    /// <summary>The text of a file or of the built-in mechanism.</summary>
    public static string ReadText(string path)
    {
        if (!MechanismLocator.IsBuiltIn(path))
            return TextFile.Read(path);
        using var reader = new StreamReader(
            typeof(MechanismReader).Assembly.GetManifestResourceStream("mechanisms/hydrogen.yaml")!);
        return reader.ReadToEnd();
    }
}
