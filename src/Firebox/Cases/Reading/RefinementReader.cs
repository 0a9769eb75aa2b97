using Firebox.Formulas;
using Firebox.Text;

namespace Firebox.Cases.Reading;

internal static class RefinementReader
{
    public const int MostLevels = 20;

    public static RefinementDefinition Read(Section refinement, DomainDefinition? domain)
    {
        var levels = refinement["levels"]?.Integer(0, MostLevels) ?? 0;
        if (domain != null && levels > 0)
            DomainReader.CanBeRefined(domain, levels, refinement["levels"]!);
        var conditions = (refinement["where"]?.Items() ?? []).Select(item => ReadCondition(item, levels))
            .OfType<RefinementCondition>().ToList();
        var regions = (refinement["regions"]?.Items() ?? []).Select(item => ReadRegion(item, levels, domain))
            .OfType<RefinementRegion>().ToList();

        var deepest = conditions.Select(condition => condition.Level).Concat(regions.Select(region => region.Level))
            .DefaultIfEmpty().Max();
        if (deepest < levels)
            refinement["levels"]!.Warn(
                $"no entry of refinement.where or refinement.regions reaches level {levels}, so it stays empty");
        if (refinement["levels"] == null && conditions.Count + regions.Count > 0)
            refinement.Whole.Warn("nothing is refined, because refinement.levels is not given");
        return new RefinementDefinition(
            levels, conditions.FindAll(condition => condition.Level > 0), regions.FindAll(region => region.Level > 0),
            refinement["every"]?.Integer(1), refinement["buffer"]?.Integer(0, 1024),
            refinement["box-size"]?.Integer(DomainReader.FewestCells, DomainReader.MostCells),
            refinement["max-nodes"]?.Integer(3));
    }

    private static RefinementCondition? ReadCondition(Setting item, int levels)
    {
        var section = item.Node is YamlMapping ? item.Section(CaseKeys.Condition) : null;
        var when = section == null ? item : section.Required("when");
        var level = ReadLevel(section, levels);
        if (when?.Formula(FormulaScope.Cell, null) is not { } formula)
            return null;
        if (!formula.IsCondition)
            when.Warn($"'{formula.Text}' compares nothing, so it refines every cell where it is not zero");
        return new RefinementCondition(formula, level);
    }

    private static RefinementRegion? ReadRegion(Setting item, int levels, DomainDefinition? domain)
    {
        var region = item.Section(CaseKeys.Region);
        var level = ReadLevel(region, levels);
        var (lower, upper) = (region.Required("lower")?.Position(), region.Required("upper")?.Position());
        if (lower == null || upper == null || !DomainReader.IsOrdered(region, lower, upper) || domain == null)
            return null;
        for (var axis = 0; axis < domain.Dimensions; axis++)
        {
            var (from, to) = (Math.Max(lower[axis], domain.Lower[axis]), Math.Min(upper[axis], domain.Upper[axis]));
            var extent = $"whose {"xyz"[axis]} runs from {NumberText.Format(domain.Lower[axis])} to "
                + $"{NumberText.Format(domain.Upper[axis])}";
            if (to <= from)
                item.Fault($"{item.Path} lies outside the domain, {extent}");
            else if (upper[axis] - lower[axis] - (to - from) > 1e-9 * domain.Width(axis))
                item.Warn($"{item.Path} is cut off at the edge of the domain, {extent}");
            (lower[axis], upper[axis]) = (from, to);
        }

        return new RefinementRegion(level, lower, upper);
    }

    // A level beyond the case's is capped, so that one override can take levels away.
    private static int ReadLevel(Section? entry, int levels) => Math.Min(entry?["level"]?.Integer(0) ?? levels, levels);
}
