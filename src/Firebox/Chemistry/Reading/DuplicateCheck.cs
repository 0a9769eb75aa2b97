using Firebox.Text;

namespace Firebox.Chemistry.Reading;

/// <summary>Finds reactions that are given twice without being marked so, which would double their rate unnoticed.</summary>
internal sealed class DuplicateCheck(FaultLog log)
{
    private const int MostComparisons = 100;

    private readonly Dictionary<string, List<Entry>> groups = [];
    private readonly List<Entry> marked = [];

    public void Add(ReactionDraft draft, Reaction reaction)
    {
        var (left, right) = (Key(draft.Equation.Reactants), Key(draft.Equation.Products));
        var entry = new Entry(draft, reaction, string.CompareOrdinal(left, right) > 0);
        var key = $"{(int)draft.Collider}:{(entry.IsFlipped ? right : left)}={(entry.IsFlipped ? left : right)}";
        if (!groups.TryGetValue(key, out var group))
            groups[key] = group = [];
        foreach (var earlier in group.TakeLast(MostComparisons))
            Compare(earlier, entry);
        group.Add(entry);
        if (draft.IsDuplicate)
            marked.Add(entry);
    }

    public void WarnOfLoneDuplicates()
    {
        // Cantera wants 'A + M' and 'A + B' marked as twins when B is only a collider, so spectators do not count here.
        var unmatched = marked.Where(entry => !entry.HasTwin).GroupBy(entry => ChangedSpecies(entry.Draft.Equation));
        foreach (var entry in unmatched.Where(alike => alike.Count() == 1).Select(Enumerable.First))
        {
            log.Warn(
                entry.Draft.Location,
                $"'{entry.Reaction.Equation}' is marked as a duplicate, but no other reaction matches it.");
        }
    }

    private void Compare(Entry earlier, Entry later)
    {
        var (first, second) = (earlier.Draft, later.Draft);
        if (earlier.IsFlipped != later.IsFlipped && !first.Reversible && !second.Reversible)
            return;
        earlier.HasTwin = later.HasTwin = true;
        if ((first.IsDuplicate && second.IsDuplicate) || !ShareCollider(earlier.Reaction.ThirdBody, later.Reaction.ThirdBody))
            return;

        // CHEMKIN accepts twins with different colliders and Cantera those with different rate forms, so these only warn.
        var cause = $"'{second.Equation.Text}' repeats the reaction at {first.Location}";
        if (first.Equation.Reactants.NamedCollider == second.Equation.Reactants.NamedCollider
            && Form(earlier.Reaction.Rate) == Form(later.Reaction.Rate))
            log.Fault(second.Location, $"{cause}. Remove one, or mark both as duplicates if their rates should add.");
        else
            log.Warn(second.Location, $"{cause} in another form. Their rates add.");
    }

    private static (Type, Type?, bool) Form(RateLaw rate) =>
        (rate.GetType(), (rate as Falloff)?.Broadening?.GetType(), rate is Falloff { ChemicallyActivated: true });

    private static bool ShareCollider(ThirdBody? first, ThirdBody? second)
    {
        static bool Counts(ThirdBody body, int species) =>
            body.Efficiencies.GetValueOrDefault(species, body.DefaultEfficiency) > 0;

        return first is null || second is null || (first.DefaultEfficiency > 0 && second.DefaultEfficiency > 0)
            || first.Efficiencies.Keys.Concat(second.Efficiencies.Keys).Any(
                species => Counts(first, species) && Counts(second, species));
    }

    private static string ChangedSpecies(ChemicalEquation equation)
    {
        var (before, after) = (equation.Reactants.Coefficients, equation.Products.Coefficients);
        var changed = before.Keys.Union(after.Keys).Where(
            each => before.GetValueOrDefault(each) != after.GetValueOrDefault(each));
        return string.Join(' ', changed.Order());
    }

    private static string Key(EquationSide side)
    {
        List<string> terms = [];
        foreach (var (species, coefficient) in side.Coefficients)
            terms.Add($"{NumberText.Format(coefficient)}*{species}");
        terms.Sort(StringComparer.Ordinal);
        return string.Join('+', terms);
    }

    private sealed record Entry(ReactionDraft Draft, Reaction Reaction, bool IsFlipped)
    {
        public bool HasTwin { get; set; }
    }
}
