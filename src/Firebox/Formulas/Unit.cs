namespace Firebox.Formulas;

/// <summary>
/// A unit worth <c>Factor</c> × 10^<c>PowerOfTen</c> in SI. The power of ten is kept apart so that 10 us is exactly 1e-5.
/// <c>Symbols</c> are the names that it was written with.
/// </summary>
internal sealed record Unit(Quantity Quantity, int PowerOfTen, double Factor, IReadOnlyList<string> Symbols)
{
    public static readonly Unit One = new(Quantity.Number, 0, 1, []);

    private static readonly Dictionary<string, Unit> Table = BuildTable();

    public static IEnumerable<string> Names => Table.Keys;

    public static Unit? Find(string symbol) => Table.GetValueOrDefault(symbol);

    public Unit Times(Unit other, int power) => new(
        Quantity.Times(other.Quantity, power), PowerOfTen + power * other.PowerOfTen, Factor * Math.Pow(other.Factor, power),
        [.. Symbols, .. other.Symbols]);

    private static Dictionary<string, Unit> BuildTable()
    {
        var table = new Dictionary<string, Unit>();
        var prefixes = new Dictionary<char, int>
        {
            ['G'] = 9,
            ['M'] = 6,
            ['k'] = 3,
            ['h'] = 2,
            ['d'] = -1,
            ['c'] = -2,
            ['m'] = -3,
            ['u'] = -6,
            ['µ'] = -6,
            ['n'] = -9,
            ['p'] = -12,
        };
        Add("m", Quantity.Length, "kdcmuµn");
        Add("s", Quantity.Time, "muµnp");
        Add("min", Quantity.Time, factor: 60);
        Add("h", Quantity.Time, factor: 3600);
        Add("day", Quantity.Time, factor: 86400);
        Add("days", Quantity.Time, factor: 86400);
        Add("Hz", new Quantity(Seconds: -1), "kMG");
        Add("g", Quantity.Mass, "km", powerOfTen: -3);
        Add("mol", new Quantity(Moles: 1), "km");
        Add("K", Quantity.Temperature);
        Add("Pa", Quantity.Pressure, "GMkhmuµ");
        Add("bar", Quantity.Pressure, "m", powerOfTen: 5);
        Add("atm", Quantity.Pressure, factor: 101325);
        Add("Torr", Quantity.Pressure, factor: 101325.0 / 760);
        Add("psi", Quantity.Pressure, factor: 6894.757293168361);
        Add("N", new Quantity(1, 1, -2), "k");
        Add("J", Quantity.Energy, "Mkmuµ");
        Add("cal", Quantity.Energy, "k", factor: 4.184);
        Add("W", Quantity.Power, "GMkm");
        Add("cP", Quantity.Viscosity, powerOfTen: -3);
        Add("rad", Quantity.Number);
        Add("deg", Quantity.Number, factor: Math.PI / 180);
        Add("ppm", Quantity.Number, powerOfTen: -6);
        return table;

        void Add(string symbol, Quantity quantity, string allowedPrefixes = "", int powerOfTen = 0, double factor = 1)
        {
            table[symbol] = new Unit(quantity, powerOfTen, factor, [symbol]);
            foreach (var prefix in allowedPrefixes)
                table[prefix + symbol] = new Unit(quantity, powerOfTen + prefixes[prefix], factor, [prefix + symbol]);
        }
    }
}
