using System.Numerics;
using Firebox.Parallel;

namespace Firebox.Mesh;

/// <summary>
/// Gives each rank a stretch of a level's boxes along a space-filling curve, so that the heaviest is as light as can be.
/// </summary>
internal static class LoadBalancer
{
    /// <summary>A layout for this rank. Every rank must give the same costs; without any, a box costs its cells.</summary>
    public static BoxLayout Distribute(Geometry geometry, Box[] boxes, Communicator ranks, double[]? costs = null) =>
        new(geometry, boxes, Owners(geometry, boxes, costs, ranks.Size), ranks.Rank);

    public static int[] Owners(Geometry geometry, Box[] boxes, double[]? costs, int rankCount)
    {
        var owners = new int[boxes.Length];
        if (rankCount == 1 || boxes.Length == 0)
            return owners;
        if (costs is null || !costs.All(cost => cost >= 0 && double.IsFinite(cost)) || costs.Max() == 0)
            costs = [.. boxes.Select(box => (double)box.CellCount)];

        var size = geometry.Domain.Size;
        var bits = BitOperations.Log2((uint)(size.X | size.Y | size.Z)) + 1;
        int[] order = [.. Enumerable.Range(0, boxes.Length).OrderBy(box =>
            HilbertCurve.Distance(Middle(boxes[box]), geometry.Dimensions, bits))];

        // Bisect for the least load at which the stretches are no more than the ranks.
        var (tooLight, enough) = (0.0, costs.Sum() / rankCount + 2 * costs.Max());
        while (enough - tooLight > 1e-6 * enough)
        {
            var load = (tooLight + enough) / 2;
            (tooLight, enough) = Deal(load) ? (tooLight, load) : (load, enough);
        }
        Deal(enough);
        return owners;

        bool Deal(double mostLoad)
        {
            var (rank, load) = (0, 0.0);
            foreach (var box in order)
            {
                if (load + costs[box] > mostLoad)
                    (rank, load) = (rank + 1, 0);
                if (rank == rankCount || costs[box] > mostLoad)
                    return false;
                (owners[box], load) = (rank, load + costs[box]);
            }
            return true;
        }
    }

    /// <summary>The cost of every box of a layout, from each rank's measurements of its patches. Collective.</summary>
    public static double[] GatherCosts(BoxLayout layout, ReadOnlySpan<double> patchCosts, Communicator ranks)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(patchCosts.Length, layout.LocalCount);
        var byRank = ranks.AllGather(patchCosts);
        var costs = new double[layout.Boxes.Length];
        foreach (var (place, box) in Enumerable.Range(0, costs.Length).OrderBy(box => layout.Owners[box]).Index())
            costs[box] = byRank[place];
        return costs;
    }

    /// <summary>
    /// Estimates the costs of new boxes: a cell costs what it did in its old box, or the level's mean if it is new.
    /// </summary>
    public static double[] CarryCosts(BoxLayout old, double[] oldCosts, Box[] boxes)
    {
        var mean = old.CellCount > 0 ? oldCosts.Sum() / old.CellCount : 1;
        return [.. boxes.Select(box =>
        {
            var overlaps = old.Overlaps(box);
            return overlaps.Sum(part => part.Cells.CellCount * oldCosts[part.Index] / old.Boxes[part.Index].CellCount)
                + mean * (box.CellCount - overlaps.Sum(part => part.Cells.CellCount));
        })];
    }

    private static IntVector Middle(Box box) => box.Coarsen().Lower + box.Coarsen().Upper;
}
