using Firebox.Chemistry;
using Firebox.Flow;
using Firebox.Flow.States;
using Firebox.Formulas;
using Firebox.Text;

namespace Firebox.Cases.Profiles;

/// <summary>Reads a flame profile: Cantera's CSV, in SI, or the pmf.dat of the Pele codes, in centimetres and grams.</summary>
internal sealed class ProfileReader
{
    // Flame solvers leave fractions a little below zero.
    private const double MostNegativeFraction = -1e-4;

    // Of a species that the mechanism lacks.
    private const double LargestDroppedFraction = 1e-3;

    // A density in kg/m³ taken for g/cm³ gives a thousand times the pressure, and the other way a thousandth.
    private const double HighestPlausiblePressure = 5e7;
    private const double LowestPlausiblePressure = 500;

    private readonly FaultLog log;
    private readonly Mechanism mechanism;
    private readonly ProfileTable table;
    private readonly bool isPmf;

    private ProfileReader(string text, string file, Mechanism mechanism, FaultLog log)
    {
        (this.log, this.mechanism, table) = (log, mechanism, new ProfileTable(text, file, log));
        string[] pmfHeadings = ["x", "temp", "u", "rho"];
        isPmf = table.IsTecplot
            || !pmfHeadings.Except(table.Columns.Select(column => column.Heading), StringComparer.OrdinalIgnoreCase).Any();
    }

    /// <summary>Warnings go to the log; faults are thrown.</summary>
    public static FlameProfile Read(string text, string file, Mechanism mechanism, FaultLog log)
    {
        var own = new FaultLog();
        var profile = new ProfileReader(text, file, mechanism, own).Read();
        log.AddWarnings(own);
        return profile;
    }

    private FlameProfile Read()
    {
        var position = Column(ColumnRole.Position, Quantity.Length, 1e-2);
        var speed = Column(ColumnRole.Speed, Quantity.Speed, 1e-2);
        var temperature = Column(ColumnRole.Temperature, Quantity.Temperature, 1);
        var density = Column(ColumnRole.Density, Quantity.Density, 1e3);
        var pressure = Column(ColumnRole.Pressure, Quantity.Pressure, 0.1);
        var (role, fractions) = ReadFractions();
        log.ThrowIfFaulty();

        if (fractions.Any(column => column != null))
        {
            CheckSums(fractions);
            var byMole = role == ColumnRole.Other
                ? AreMoleFractions(fractions, temperature!, density)
                : role == ColumnRole.MoleFraction;
            fractions = MassFractions(fractions, byMole);
            if (pressure == null && density != null)
                pressure = CheckedPressure(Pressure(fractions, temperature!, density));
        }

        var order = RisingOrder(position!);
        double[]? Ordered(double[]? column) => column == null ? null : [.. order.Select(row => column[row])];
        return new FlameProfile(
            Ordered(position)!, Ordered(temperature)!, Ordered(speed), Ordered(pressure), [.. fractions.Select(Ordered)]);
    }

    private double[]? Column(ColumnRole role, Quantity quantity, double pmfUnit)
    {
        var columns = Array.FindAll(table.Columns, column => column.Role == role);
        if (columns.Length > 1)
            log.Fault(table.HeaderLocation,
                $"the columns '{columns[0].Heading}' and '{columns[1].Heading}' both give the {NameOf(role)}.");
        if (columns.Length != 1)
            return null;
        double[]? values = null;
        log.Attempt(() =>
        {
            var unit = columns[0].Unit is { } written ? ValueOfUnit(written, quantity) : isPmf ? pmfUnit : 1;
            values = [.. table.Numbers(columns[0]).Select(value => value * unit)];
            if (role is not (ColumnRole.Position or ColumnRole.Speed)
                && Array.FindIndex(values, value => value <= 0) is >= 0 and var row)
                log.Fault(table.Locate(row), $"the {NameOf(role)} must be positive.");
        });
        return values;
    }

    private double ValueOfUnit(string unit, Quantity quantity) =>
        new FormulaCompiler(0, new Dictionary<string, FormulaSource>(), null, log)
            .Compile(new FormulaSource($"1 {unit}", table.HeaderLocation), FormulaScope.Constant, quantity).ConstantValue;

    private static string NameOf(ColumnRole role) => role.ToString().ToLowerInvariant();

    /// <summary>The columns of each species, or null, and the kind of heading that they had.</summary>
    private (ColumnRole Role, double[]?[] Fractions) ReadFractions()
    {
        ColumnRole[] preferred = [ColumnRole.MassFraction, ColumnRole.MoleFraction];
        var role = preferred.FirstOrDefault(kind => table.Columns.Any(column => column.Role == kind), ColumnRole.Other);
        var fractions = new double[]?[mechanism.Species.Count];
        List<string> dropped = [];
        foreach (var column in table.Columns.Where(column => column.Role == role))
        {
            var species = FieldResolver.FindSpecies(mechanism, column.Name);
            if (species < 0 && role == ColumnRole.Other && !isPmf)
                continue;
            log.Attempt(() =>
            {
                var values = table.Numbers(column);
                if (Array.FindIndex(values, value => value < MostNegativeFraction) is >= 0 and var row)
                    log.Fault(table.Locate(row),
                        $"the fraction of {column.Name} is {NumberText.Format(values[row])}, clearly below zero.");
                if (species >= 0 && fractions[species] != null)
                    log.Fault(table.HeaderLocation, $"the species '{column.Name}' has two columns.");
                if (species >= 0)
                    fractions[species] = [.. values.Select(value => Math.Max(value, 0))];
                else if (values.Max() > LargestDroppedFraction)
                    log.Fault(table.HeaderLocation,
                        $"the mechanism has no species '{column.Name}'.{FieldResolver.SuggestSpecies(mechanism, column.Name)}");
                else if (values.Max() > 1e-12)
                    dropped.Add(column.Name);
            });
        }

        if (dropped.Count > 0)
            log.Warn(
                table.HeaderLocation, $"traces of species that the mechanism lacks are left out: {string.Join(", ", dropped)}.");
        return (role, fractions);
    }

    private double[] Sums(double[]?[] fractions, Func<Species, double> weight) =>
        [.. Enumerable.Range(0, table.RowCount)
            .Select(row => mechanism.Species.Select((species, index) => weight(species) * (fractions[index]?[row] ?? 0)).Sum())];

    private void CheckSums(double[]?[] fractions)
    {
        var (row, sum) = Sums(fractions, _ => 1).Index().MaxBy(entry => Math.Abs(entry.Item - 1));
        if (Math.Abs(sum - 1) > 0.05)
            throw new InputException(
                table.Locate(row), $"the fractions of the mechanism's species sum to {StateFormulas.Describe(sum)}, not 1.");
        if (Math.Abs(sum - 1) > Composition.SumTolerance)
            log.Warn(table.Locate(row), $"the fractions sum to {StateFormulas.Describe(sum)}; they are normalised to 1.");
    }

    private double[]?[] MassFractions(double[]?[] fractions, bool byMole)
    {
        double Weight(Species species) => byMole ? species.MolarMass : 1;
        var sums = Sums(fractions, Weight);
        return [.. fractions.Select(
            (column, index) => column?.Select((value, row) => value * Weight(mechanism.Species[index]) / sums[row]).ToArray())];
    }

    private double[] Pressure(double[]?[] massFractions, double[] temperature, double[] density) =>
        [.. Sums(massFractions, species => PhysicalConstants.GasConstant / species.MolarMass)
            .Select((constant, row) => density[row] * constant * temperature[row])];

    /// <summary>Bare species' names do not tell the basis, but only the right one gives a flame a uniform pressure.</summary>
    private bool AreMoleFractions(double[]?[] fractions, double[] temperature, double[]? density)
    {
        if (isPmf)
            return !table.Zone.Replace(" ", "", StringComparison.Ordinal)
                .Contains("SPECFORMAT=MASS", StringComparison.OrdinalIgnoreCase);
        var (asMoles, asMasses) = (Spread(true), Spread(false));
        if (!(Math.Max(asMoles, asMasses) > 10 * Math.Min(asMoles, asMasses) + 1e-4))
            throw new InputException(
                table.HeaderLocation, "these may be mole or mass fractions. Start each species' heading with X_ or Y_.");
        return asMoles < asMasses;

        double Spread(bool byMole) =>
            density != null && Pressure(MassFractions(fractions, byMole), temperature, density) is var pressure
                ? pressure.Max() / pressure.Min() - 1
                : 0;
    }

    private double[] CheckedPressure(double[] pressure)
    {
        var doubt = $"the density gives a pressure of {StateFormulas.Describe(pressure[0])} Pa";
        const string Remedy = "For other units, put them in the headings, as in \"x (m)\", \"u (m/s)\" and \"rho (kg/m^3)\"";
        var hasUnit = table.Columns.Any(column => column is { Role: ColumnRole.Density, Unit: not null });
        if (!hasUnit && isPmf && pressure[0] > HighestPlausiblePressure)
            throw new InputException(table.HeaderLocation, $"{doubt}. A pmf.dat is read in cm, cm/s and g/cm^3. {Remedy}.");
        if (!hasUnit && !isPmf && pressure[0] < LowestPlausiblePressure)
            log.Warn(table.HeaderLocation, $"{doubt}. This table is read in SI. {Remedy}.");
        return pressure;
    }

    private int[] RisingOrder(double[] position)
    {
        var sign = position[^1] < position[0] ? -1 : 1;
        for (var row = 1; row < position.Length; row++)
        {
            if (!(sign * (position[row] - position[row - 1]) > 0))
                throw new InputException(table.Locate(row),
                    $"the position must {(sign > 0 ? "rise" : "fall")} from row to row, but here it does not.");
        }

        return [.. Enumerable.Range(0, position.Length).OrderBy(row => sign * row)];
    }
}
