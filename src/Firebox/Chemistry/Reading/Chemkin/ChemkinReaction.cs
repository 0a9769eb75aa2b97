using Firebox.Text;

namespace Firebox.Chemistry.Reading.Chemkin;

/// <summary>Reads one reaction: the line with its equation and Arrhenius numbers, and the auxiliary lines under it.</summary>
internal sealed class ChemkinReaction
{
    // Below this, the two parts into which the builder splits a reaction would cancel to fewer than seven digits.
    private const double LeastExcessOrder = -3;

    private static readonly string[] Keywords =
        ["DUPLICATE", "LOW", "HIGH", "TROE", "SRI", "REV", "FORD", "RORD", "PLOG", "CHEB", "TCHEB", "PCHEB", "UNITS"];

    private readonly MechanismBuilder builder;
    private readonly FaultLog log;
    private readonly ReactionDraft draft;
    private readonly Dictionary<string, double[]> parameters = [];
    private readonly List<double[]> pressureRows = [];
    private readonly List<double> chebyshev = [];
    private ChemkinUnits units;

    private ChemkinReaction(ReactionDraft draft, ChemkinUnits units, MechanismBuilder builder, FaultLog log) =>
        (this.draft, this.units, this.builder, this.log) = (draft, units, builder, log);

    private ChemicalEquation Equation => draft.Equation;

    public static void Read(IReadOnlyList<ChemkinLine> lines, ChemkinUnits units, MechanismBuilder builder, FaultLog log)
    {
        var (words, location) = (SlashedItem.Fields(lines[0].Text), lines[0].Location);
        var text = string.Join(' ', words.SkipLast(3));
        if (!text.Contains('=') || text.EndsWith('=') || text.EndsWith('>') || words[^3] == "+" || char.IsLetter(words[^3][0]))
        {
            throw new InputException(
                location, $"the reaction '{string.Join(' ', words)}' must end with three numbers: A, b and E.");
        }

        var faultsBefore = log.Faults.Count;
        var equation = new ChemicalEquation(text, builder.Index, location);
        var reaction = new ChemkinReaction(new ReactionDraft(equation, location), units, builder, log);
        double[] main = [];
        log.Attempt(equation.RequireKnownSpecies);
        log.Attempt(() => main = Array.ConvertAll(words[^3..], word => NumberText.Parse(word, location, "each of A, b and E")));
        foreach (var line in lines.Skip(1))
            log.Attempt(() => SlashedItem.Split(line, log).ForEach(item => log.Attempt(() => reaction.Take(item))));
        if (log.Faults.Count > faultsBefore)
            return;

        var rate = reaction.BuildRate(main);
        reaction.SetReverse(rate);
        builder.Add(reaction.draft, rate);
    }

    private void Take(SlashedItem item)
    {
        var keyword = item.Name.ToUpperInvariant();
        if (item.Values is [_] && builder.Index.TryFind(item.Name, out var collider))
            SetOnce(draft.Efficiencies, collider, item.Numbers(1)[0], item, "efficiency");
        else if (keyword.Length >= 3 && "DUPLICATE".StartsWith(keyword, StringComparison.Ordinal) && item.Values is null)
            draft.IsDuplicate = true;
        else if (keyword is "FORD" or "RORD")
            TakeOrder(item, keyword == "FORD" ? draft.ForwardOrders : draft.ReverseOrders);
        else if (keyword is "UNITS" or "UNIT" && item.Values is not null)
            units = units.With(item.Values, item.Location);
        else if (keyword == "PLOG")
            pressureRows.Add(item.Numbers(4));
        else if (keyword == "CHEB")
            chebyshev.AddRange(item.Numbers());
        else if (!parameters.TryAdd(keyword, item.Numbers(CountsOf(keyword, item))))
            throw new InputException(item.Location, $"{keyword} is given twice for '{Equation.Text}'.");
    }

    private int[] CountsOf(string keyword, SlashedItem item) => keyword switch
    {
        "LOW" or "HIGH" or "REV" => [3],
        "TROE" => [3, 4],
        "SRI" => [3, 5],
        "TCHEB" or "PCHEB" => [2],
        _ => throw new InputException(item.Location, Unrecognised(keyword, item)),
    };

    private string Unrecognised(string keyword, SlashedItem item)
    {
        var feature = keyword switch
        {
            "LT" or "RLT" => "Landau-Teller rates",
            "JAN" or "FIT1" => "fitted plasma rates",
            "TDEP" or "EXCI" or "MOME" or "XSMI" or "BOHM" => "plasma reactions",
            "STICK" or "COV" or "MWON" or "MWOFF" or "LANG" or "YIELD" => "surface reactions",
            "HV" => "photochemical reactions",
            "USRPROG" => "rates from user routines",
            "LOWMX" or "TROEMX" or "LOWSP" or "TROESP" => "falloff parameters for each collider",
            _ => null,
        };
        if (feature is not null)
            return $"'{Equation.Text}' has the keyword {keyword}: {feature} are not supported.";
        if (builder.Index.TryFind(item.Name, out _))
            return $"'{item.Name}' needs one efficiency between slashes. If this line is a reaction, it lacks its '='.";
        return item.Values is [_]
            ? builder.Index.Unknown(item.Name, $"the efficiencies of '{Equation.Text}'")
            : $"'{item.Name}' is no keyword or species, and its line has no '=' to be a reaction."
                + Suggestion.For(keyword, Keywords);
    }

    private void TakeOrder(SlashedItem item, Dictionary<int, double> orders)
    {
        if (item.Values is not [var name, var order])
            throw new InputException(item.Location, $"'{item.Name}' needs a species and its order between slashes.");
        if (!builder.Index.TryFind(name, out var species))
            throw new InputException(item.Location, builder.Index.Unknown(name, item.Name));
        SetOnce(orders, species, NumberText.Parse(order, item.Location, $"the order of '{name}'"), item, "order");
    }

    private void SetOnce(Dictionary<int, double> values, int species, double value, SlashedItem item, string what)
    {
        if (values.TryGetValue(species, out var earlier) && earlier != value)
            log.Warn(item.Location, $"the {what} of '{builder.Index.Names[species]}' is given twice; the last is used.");
        values[species] = value;
    }

    private bool Has(string keyword) => parameters.ContainsKey(keyword);

    private RateLaw BuildRate(double[] main)
    {
        var isChebyshev = chebyshev.Count > 0 || Has("TCHEB") || Has("PCHEB");
        bool[] forms = [Has("LOW"), Has("HIGH"), pressureRows.Count > 0, isChebyshev];
        if (forms.Count(given => given) > 1)
            throw Equation.Fault("may have only one of LOW, HIGH, PLOG and CHEB");
        if (Has("LOW") || Has("HIGH"))
            return BuildFalloff(main);
        if (Has("TROE") || Has("SRI"))
            throw Equation.Fault("has TROE or SRI parameters, but no LOW or HIGH");
        if (isChebyshev)
            return BuildChebyshev();
        if (pressureRows.Count > 0)
        {
            draft.DropColliderMark("PLOG", log);
            return RateLaws.Table(pressureRows.Select(row => (Pascals(row[0]), units.Rate(row.AsSpan(1), draft.ForwardOrder))));
        }
        return draft.Collider == ColliderKind.Falloff
            ? throw Equation.Fault("has a collider in brackets, but no LOW, HIGH, PLOG or CHEB")
            : units.Rate(main, draft.ForwardOrder);
    }

    private static double Pascals(double atmospheres) => atmospheres * PhysicalConstants.StandardPressure;

    private Falloff BuildFalloff(double[] main)
    {
        if (draft.Collider != ColliderKind.Falloff)
            throw Equation.Fault("has LOW or HIGH, so it needs '(+M)' or a named collider on both sides");
        Broadening? broadening = (parameters.GetValueOrDefault("TROE"), parameters.GetValueOrDefault("SRI")) switch
        {
            (null, null) => null,
            ({ } troe, null) => RateLaws.TroeOf(troe[0], troe[1], troe[2], troe.Length > 3 ? troe[3] : null, draft, log),
            (null, [var a, var b, var c]) => new Sri(a, b, c, 1, 0),
            (null, [var a, var b, var c, var d, var e]) => new Sri(a, b, c, d, e),
            _ => throw Equation.Fault("has both TROE and SRI parameters"),
        };
        var order = draft.ForwardOrder;
        var limit = units.Rate(main, order);
        return Has("LOW")
            ? new Falloff(units.Rate(parameters["LOW"], order + 1), limit, broadening, ChemicallyActivated: false)
            : new Falloff(limit, units.Rate(parameters["HIGH"], order - 1), broadening, ChemicallyActivated: true);
    }

    private Chebyshev BuildChebyshev()
    {
        draft.DropColliderMark("Chebyshev", log);
        if (chebyshev is not [>= 1 and var rows, >= 1 and var columns, ..]
            || !double.IsInteger(rows) || !double.IsInteger(columns) || rows * columns != chebyshev.Count - 2)
            throw Equation.Fault("needs CHEB to give two counts, and then as many coefficients as their product");

        // The default ranges are CHEMKIN's.
        var temperatures = parameters.GetValueOrDefault("TCHEB", [300, 2500]);
        var pressures = Array.ConvertAll(parameters.GetValueOrDefault("PCHEB", [0.001, 100]), Pascals);
        return RateLaws.Series(
            temperatures, pressures, [.. chebyshev.Skip(2).Chunk((int)columns)], units.RateConstant(draft.ForwardOrder));
    }

    private void SetReverse(RateLaw rate)
    {
        if (draft.ReverseOrders.Count > 0 && !draft.Reversible)
            throw Equation.Fault("is irreversible, so it cannot have RORD");
        if (!parameters.TryGetValue("REV", out var reverse))
        {
            if (draft.Reversible && draft.ForwardOrders.Count + draft.ReverseOrders.Count > 0)
                SetReverseFromEquilibrium(rate);
        }
        else if (reverse[0] == 0)
        {
            draft.Reversible = false;
        }
        else if (!draft.Reversible || rate is not Arrhenius)
        {
            throw Equation.Fault(
                draft.Reversible ? "depends on pressure, so it cannot have REV" : "is irreversible, so it cannot have REV");
        }
        else
        {
            draft.ReverseRate = units.Rate(reverse, draft.ReverseOrder);
        }
    }

    /// <summary>
    /// CHEMKIN divides by K_c in mol/cm³ whatever the orders are, so orders that do not match it leave a factor of units.
    /// </summary>
    private void SetReverseFromEquilibrium(RateLaw rate)
    {
        var molesMade = Equation.Products.Coefficients.Values.Sum() - Equation.Reactants.Coefficients.Values.Sum();
        var excess = Math.Round(draft.ReverseOrder - draft.ForwardOrder - molesMade, 12);
        if (excess != 0 && (rate is not Arrhenius || excess < LeastExcessOrder))
            throw Equation.Fault("has orders that do not match its equilibrium constant. Make it irreversible, or give REV");
        draft.EquilibriumFactor = Math.Pow(ChemkinUnits.Default.MolarVolume, excess);
        log.Warn(
            draft.Location, $"'{Equation.Text}' is reversible and has orders of its own, so it may not settle at equilibrium.");
    }
}
