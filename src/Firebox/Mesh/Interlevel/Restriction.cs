using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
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

    /// <summary>Sets coarse cells to a multiple of the average of their children, in every component of the fine block.</summary>
    public static void Set(in Block fine, in Block coarse, Box coarseCells, int dimensions, double weight = 1) =>
        Average(fine, coarseCells, new(coarse, coarseCells.Lower), dimensions, weight, accumulate: false);

    /// <summary>Adds a multiple of the average of their children to coarse cells.</summary>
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
        var scale = Splat(weight / (1 << dimensions));
        var (length, up, back) = (cells.Length(0), fine.RowStride, fine.PlaneStride);
        for (var component = 0; component < fine.Components; component++)
        {
            foreach (var row in cells.Rows())
            {
                var source = fine.At(2 * row, component);
                var target = coarse.At(row - cells.Lower, component);
                for (var i = 0; i < length; i += Lanes.Count, source += 2 * Lanes.Count)
                {
                    var sum = PairSums(ColumnSums(source, up, back, dimensions), ColumnSums(source + Lanes.Count, up, back, dimensions));
                    StoreFirst(target + i, accumulate ? Fma(scale, sum, Load(target + i)) : scale * sum, length - i);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ColumnSums(double* cell, nint up, nint back, int dimensions) =>
        dimensions == 1 ? Load(cell)
        : dimensions == 2 ? Load(cell) + Load(cell + up)
        : Load(cell) + Load(cell + up) + (Load(cell + back) + Load(cell + back + up));

    // The sums of neighbouring lanes of two batches, in order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes PairSums(Lanes first, Lanes second)
    {
        if (Avx2.IsSupported && Lanes.Count == 4)
            return Avx2.Permute4x64(Avx.HorizontalAdd(first.AsVector256(), second.AsVector256()), 0b11_01_10_00).AsVector();
        var sums = Lanes.Zero;
        for (var pair = 0; pair < Lanes.Count / 2; pair++)
        {
            sums = sums.WithElement(pair, first[2 * pair] + first[2 * pair + 1])
                .WithElement(pair + Lanes.Count / 2, second[2 * pair] + second[2 * pair + 1]);
        }
        return sums;
    }

    private Window Target(in Link link) =>
        link.TargetPatch < 0 ? exchange.InMessage(link) : new(fields.Coarse[link.TargetPatch], link.Cells.Lower);

    private void Average(in Link link) =>
        Average(fields.Fine[link.SourcePatch], link.Cells, Target(link), fineLayout.Geometry.Dimensions, 1, accumulate: false);
}
