namespace Firebox.Chemistry;

/// <summary>SI with the kilomole as the amount, as in Cantera.</summary>
internal static class PhysicalConstants
{
    /// <summary>J/kmol/K.</summary>
    public const double GasConstant = 8314.46261815324;
    public const double Boltzmann = 1.380649e-23;

    /// <summary>Per kmol.</summary>
    public const double Avogadro = 6.02214076e26;
    public const double StandardPressure = 101325;
    public const double JoulesPerCalorie = 4.184;
    public const double JoulesPerElectronVolt = 1.602176634e-19;
}
