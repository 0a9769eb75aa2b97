namespace Firebox.Chemistry;

/// <summary>A gas at one state, in SI with the kilomole. Lists follow the order of the mixture's species or reactions.</summary>
public sealed class GasProperties
{
    internal GasProperties()
    {
    }

    /// <summary>In kg/m³.</summary>
    public double Density { get; internal init; }

    /// <summary>At constant pressure, in J/kg/K.</summary>
    public double HeatCapacity { get; internal init; }

    /// <summary>With the enthalpy of formation, in J/kg.</summary>
    public double Enthalpy { get; internal init; }

    /// <summary>At frozen composition, in m/s.</summary>
    public double SoundSpeed { get; internal init; }

    /// <summary>Each species' net rate of production, in kg/m³/s.</summary>
    public IReadOnlyList<double> ProductionRates { get; internal init; } = [];

    /// <summary>Each reaction's forward rate of progress, in kmol/m³/s.</summary>
    public IReadOnlyList<double> ForwardRates { get; internal init; } = [];

    /// <summary>Each reaction's reverse rate of progress, in kmol/m³/s.</summary>
    public IReadOnlyList<double> ReverseRates { get; internal init; } = [];

    /// <summary>Null unless every species has transport data.</summary>
    public TransportProperties? Transport { get; internal init; }
}

/// <summary>Mixture-averaged transport coefficients.</summary>
public sealed class TransportProperties
{
    internal TransportProperties(double viscosity, double conductivity, double[] diffusivities) =>
        (Viscosity, Conductivity, Diffusivities) = (viscosity, conductivity, diffusivities);

    /// <summary>Shear viscosity, in Pa s.</summary>
    public double Viscosity { get; }

    /// <summary>Thermal conductivity, in W/m/K.</summary>
    public double Conductivity { get; }

    /// <summary>Each species' diffusivity into the mixture, (1 − Y_s) / Σ X_j / D_js, in m²/s.</summary>
    public IReadOnlyList<double> Diffusivities { get; }
}
