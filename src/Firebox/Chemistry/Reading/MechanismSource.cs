namespace Firebox.Chemistry.Reading;

/// <summary>
/// Where a mechanism is: a built-in name, a Cantera YAML file with an optional phase,
/// or a CHEMKIN file with optional thermo and transport files.
/// </summary>
internal sealed record MechanismSource(
    string Path, string? ThermoPath = null, string? TransportPath = null, string? Phase = null);
