using System.Runtime.CompilerServices;
using Firebox.Parallel;

namespace Firebox.Mesh;

/// <summary>Replaces the coarse cells under a fine level by the averages of their children.</summary>
internal sealed unsafe class Restriction : IDisposable
{
    private readonly BoxLayout coarseLayout;
    private readonly BoxLayout fineLayout;
    private readonly ThreadTeam threads;
    private readonly Exchange exchange;
    private readonly LinkLoop packing;
    private readonly LinkLoop localAverages;
    private readonly LinkLoop unpacking;
    private (Field Fine, Field Coarse) fields;

    public Restriction(BoxLayout coarse, BoxLayout fine, int components, Workers workers)
    {
        (coarseLayout, fineLayout, threads) = (coarse, fine, workers.Threads);
        var under = fine.Coarsen();
        exchange = new(Link.Gather(under, coarse, 0, box => [coarse.Boxes[box]]), under, coarse, components, workers);
        var fineValues = components << fine.Geometry.Dimensions;
        packing = new(exchange.Links.Where(link => link.TargetPatch < 0), fineValues, Average);
        localAverages = new(exchange.Links.Where(link => link.SourcePatch >= 0 && link.TargetPatch >= 0), fineValues, Average);
        unpacking = new(exchange.Links.Where(link => link.SourcePatch < 0), components, (in link) =>
            exchange.InMessage(link).CopyTo(Target(link), link.Cells.Size, fields.Coarse.Components));
        Plan = CopyPlan.Between(under, coarse, components, workers);
    }

    /// <summary>Copies a field on <c>fine.Coarsen()</c> to the coarse level.</summary>
    public CopyPlan Plan { get; }

    /// <summary>Adds a multiple of the average of their children to coarse cells, in every component of the fine block.</summary>
    public static void Add(in Block fine, in Block coarse, Box coarseCells, int dimensions, double weight) =>
        Average(fine, coarseCells, new(coarse, coarseCells.Lower), dimensions, weight, accumulate: true);

    /// <summary>Collective.</summary>
    public void AverageDown(Field fine, Field coarse)
    {
        fine.Require(fineLayout, coarse.Components);
        coarse.Require(coarseLayout, fine.Components);
        fields = (fine, coarse);
        exchange.StartReceives(fine.Components);
        packing.Run(threads);
        exchange.StartSends();
        localAverages.Run(threads);
        exchange.Finish();
        unpacking.Run(threads);
    }

    public void Dispose()
    {
        exchange.Dispose();
        Plan.Dispose();
    }

    private static void Average(in Block fine, Box cells, in Window coarse, int dimensions, double weight, bool accumulate)
    {
        if (cells.IsEmpty)
            return;
        var (size, scale) = (cells.Size, weight / (1 << dimensions));
        var (up, back) = (dimensions > 1 ? fine.RowStride : 0, dimensions > 2 ? fine.PlaneStride : 0);
        var first = fine.At(2 * cells.Lower);
        for (var component = 0; component < fine.Components; component++)
        {
            for (var z = 0; z < size.Z; z++)
            {
                var source = first + component * fine.ComponentStride + 2 * z * back;
                var target = coarse.At(new(0, 0, z), component);
                for (var y = 0; y < size.Y; y++, source += 2 * up, target += coarse.Y)
                    AverageRow(source, up, back, target, size.X, scale, accumulate);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AverageRow(double* fine, nint up, nint back, double* coarse, int length, double scale, bool accumulate)
    {
        for (; length > 0; length -= Lanes.Count, fine += 2 * Lanes.Count, coarse += Lanes.Count)
        {
            var sum = LanePairs.Sums(ColumnSums(fine, up, back), ColumnSums(fine + Lanes.Count, up, back));
            StoreFirst(coarse, accumulate ? Fma(scale, sum, Load(coarse)) : scale * sum, length);
        }
    }

    // A stride is zero along an axis that the problem lacks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ColumnSums(double* cell, nint up, nint back) =>
        up == 0 ? Load(cell)
        : back == 0 ? Load(cell) + Load(cell + up)
        : Load(cell) + Load(cell + up) + (Load(cell + back) + Load(cell + back + up));

    private Window Target(in Link link) =>
        link.TargetPatch < 0 ? exchange.InMessage(link) : new(fields.Coarse[link.TargetPatch], link.Cells.Lower);

    private void Average(in Link link) =>
        Average(fields.Fine[link.SourcePatch], link.Cells, Target(link), fineLayout.Geometry.Dimensions, 1, accumulate: false);
}
