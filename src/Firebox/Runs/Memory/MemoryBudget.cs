using System.IO.Hashing;
using System.Text;
using Firebox.Cases;
using Firebox.Mesh;
using Firebox.Parallel;
using Firebox.Stepping;
using Firebox.Text;
using static System.FormattableString;

namespace Firebox.Runs.Memory;

/// <summary>
/// Says whether grids will fit before they are allocated, since Linux grants any request and later kills the process.
/// Every method is collective.
/// </summary>
internal sealed class MemoryBudget(Problem problem, Workers workers)
{
    private readonly MemoryEstimate estimate = new(problem, workers.Threads.ThreadCount, workers.Ranks.Size);

    // Read once: what is free later does not count what the run itself holds.
    private readonly MemoryPool pool = MemoryPool.Find();

    /// <summary>The bytes that all ranks together need for the grids that were last judged.</summary>
    public double Needed { get; private set; }

    public static string Describe(double bytes) => bytes switch
    {
        < 0.9995e9 => Invariant($"{bytes / 1e6:0} MB"),
        < 0.9995e12 => Invariant($"{bytes / 1e9:G3} GB"),
        _ => Invariant($"{bytes / 1e12:G3} TB"),
    };

    /// <summary>Refuses a base grid and fixed regions that are too large, before their boxes are listed.</summary>
    public void RequireRoomForFixedGrids()
    {
        var (geometry, refinement) = (problem.Geometry, problem.Definition.Refinement);
        List<double> cells = [geometry.Domain.CellCount];
        for (var level = 1; level <= refinement.Levels && refinement.Regions.Any(region => region.Level >= level); level++)
        {
            var volume = refinement.Regions.Where(region => region.Level >= level).Max(region =>
                region.Upper.Zip(region.Lower).Aggregate(1.0, (product, ends) => product * (ends.First - ends.Second)));
            cells.Add(Math.ScaleB(volume / geometry.CellVolume, level * geometry.Dimensions));
        }
        if (Shortfall(estimate.Least(cells), cells.Sum(), "at least") is { } shortfall)
            throw Refusal(shortfall);
    }

    /// <summary>Null if the layouts fit on every node. Otherwise what is lacking, and the remedy.</summary>
    public string? Shortfall(IReadOnlyList<BoxLayout> layouts, Subcycling subcycling, IReadOnlyList<Level> present) =>
        Shortfall(estimate.Peak(layouts, subcycling, present), layouts.Sum(layout => layout.CellCount), "about");

    public InputException Refusal(string shortfall) =>
        new(new SourceLocation(problem.Definition.Name), $"the case is too large for memory: {shortfall}");

    private string? Shortfall(double bytes, double cells, string certainty)
    {
        var group = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Environment.MachineName + pool.Group));
        var claims = workers.Ranks.AllGather([new Claim(group, bytes)]);
        Needed = claims.Sum(claim => claim.Bytes);
        var neighbours = Array.FindAll(claims, claim => claim.Group == group);
        var wanted = neighbours.Sum(claim => claim.Bytes);
        var where = claims.Length > 1 ? $" for the {neighbours.Length} ranks on {Environment.MachineName}" : "";
        return workers.Ranks.FirstFailure(wanted <= pool.Bytes
            ? null
            : Invariant($"{cells:N0} cells need {certainty} {Describe(wanted)}{where}, ")
                + $"and {pool.Source} {Describe(pool.Bytes)}. "
                + "Use fewer cells or levels, refine less, lower refinement.max-nodes, or run on more nodes.");
    }

    private readonly record struct Claim(ulong Group, double Bytes);
}
