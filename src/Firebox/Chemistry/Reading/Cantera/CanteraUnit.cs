using Firebox.Text;

namespace Firebox.Chemistry.Reading.Cantera;

/// <summary>
/// A unit as Cantera's files write it, such as <c>cm^3/mol/s</c>: its size in kg, m, s, kmol and K, and its powers of them.
/// </summary>
internal readonly record struct CanteraUnit(
    double Size, double Mass = 0, double Length = 0, double Time = 0, double Quantity = 0, double Temperature = 0)
{
    public static readonly CanteraUnit One = new(1);
    public static readonly CanteraUnit Kilogram = new(1, Mass: 1);
    public static readonly CanteraUnit Metre = new(1, Length: 1);
    public static readonly CanteraUnit Second = new(1, Time: 1);
    public static readonly CanteraUnit Kilomole = new(1, Quantity: 1);
    public static readonly CanteraUnit Kelvin = new(1, Temperature: 1);
    public static readonly CanteraUnit Joule = new(1, Mass: 1, Length: 2, Time: -2);
    public static readonly CanteraUnit Pascal = new(1, Mass: 1, Length: -1, Time: -2);

    public static CanteraUnit operator *(CanteraUnit a, CanteraUnit b) => new(
        a.Size * b.Size,
        a.Mass + b.Mass, a.Length + b.Length, a.Time + b.Time, a.Quantity + b.Quantity, a.Temperature + b.Temperature);

    public static CanteraUnit operator /(CanteraUnit a, CanteraUnit b) => a * b.Power(-1);

    public CanteraUnit Power(double n) => new(Math.Pow(Size, n), n * Mass, n * Length, n * Time, n * Quantity, n * Temperature);

    public bool IsLike(CanteraUnit other) =>
        Math.Abs(Mass - other.Mass) + Math.Abs(Length - other.Length) + Math.Abs(Time - other.Time)
        + Math.Abs(Quantity - other.Quantity) + Math.Abs(Temperature - other.Temperature) < 1e-6;

    public static CanteraUnit Parse(string text, SourceLocation location)
    {
        var unit = One;
        for (int start = 0, end; start <= text.Length; start = end + 1)
        {
            end = text.AsSpan(start).IndexOfAny('*', '/') is >= 0 and var offset ? start + offset : text.Length;
            var parts = text[start..end].Split('^', 2, StringSplitOptions.TrimEntries);
            var power = 1.0;
            if (Prefixed(parts[0]) is not { } factor || (parts.Length == 2 && !NumberText.TryParse(parts[1], out power)))
                throw new InputException(location, $"unknown unit '{text[start..end]}' in '{text}'.");
            unit *= factor.Power(start > 0 && text[start - 1] == '/' ? -power : power);
        }
        return double.IsNormal(unit.Size) ? unit : throw new InputException(location, $"the unit '{text}' is out of range.");
    }

    private static CanteraUnit? Prefixed(string name)
    {
        if (Named(name) is { } plain)
            return plain;
        var prefix = name.Length < 2 ? 0 : name[0] switch
        {
            'T' => 1e12,
            'G' => 1e9,
            'M' => 1e6,
            'k' => 1e3,
            'h' => 1e2,
            'd' => 1e-1,
            'c' => 1e-2,
            'm' => 1e-3,
            'u' or 'µ' or 'μ' => 1e-6,
            'n' => 1e-9,
            'p' => 1e-12,
            'f' => 1e-15,
            _ => 0,
        };
        return prefix > 0 && Named(name[1..]) is { } unit ? unit with { Size = prefix * unit.Size } : null;
    }

    private static CanteraUnit? Named(string name) => name switch
    {
        "1" => One,
        "g" => Kilogram with { Size = 1e-3 },
        "m" => Metre,
        "Å" or "angstrom" or "Angstrom" => Metre with { Size = 1e-10 },
        "l" or "L" or "liter" => new(1e-3, Length: 3),
        "cc" => new(1e-6, Length: 3),
        "s" => Second,
        "min" => Second with { Size = 60 },
        "hr" => Second with { Size = 3600 },
        "kmol" or "kgmol" => Kilomole,
        "mol" or "mole" or "gmol" => Kilomole with { Size = 1e-3 },
        "molec" => Kilomole with { Size = 1 / PhysicalConstants.Avogadro },
        "K" => Kelvin,
        "J" => Joule,
        "cal" => Joule with { Size = PhysicalConstants.JoulesPerCalorie },
        "erg" => Joule with { Size = 1e-7 },
        "eV" => Joule with { Size = PhysicalConstants.JoulesPerElectronVolt },
        "N" => Joule / Metre,
        "dyn" => (Joule / Metre) with { Size = 1e-5 },
        "Pa" => Pascal,
        "bar" => Pascal with { Size = 1e5 },
        "atm" => Pascal with { Size = PhysicalConstants.StandardPressure },
        "torr" or "Torr" => Pascal with { Size = PhysicalConstants.StandardPressure / 760 },
        _ => null,
    };
}
