using Firebox.Mesh;
using Firebox.Parallel;
using Firebox.Tests.Parallel;
using static Firebox.Tests.Mesh.RandomMesh;

namespace Firebox.Tests.Mesh;

public class GridBuilderTests
{
    private static readonly Geometry Square = new([0, 0], [1, 1], [100, 100], [false, false]);

    [Fact]
    public void Random_hierarchies_keep_every_rule()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var mesh = new RandomMesh(seed, 3 - seed % 3 / 2, Workers.Serial);
            Assert.Equal(mesh.Levels[0].Geometry.Domain.CellCount, mesh.Levels[0].CellCount);
            foreach (var (level, layout) in mesh.Levels.Index())
            {
                foreach (var box in layout.Boxes)
                {
                    AssertSound(box, layout, mesh.BoxSize);
                    if (level == 0)
                        continue;
                    Assert.Equal(box, box.Coarsen().Refine(mesh.Dimensions));
                    AssertHolds(mesh.Levels[level - 1], box.Coarsen().Grow(4, mesh.Dimensions));
                }
            }
            foreach (var region in mesh.Regions)
                AssertHolds(mesh.Levels[region.Level], region.CoarseCells.Refine(mesh.Dimensions));
            foreach (var (level, layout) in mesh.Tagged.Index())
            {
                foreach (var tag in layout.Boxes.SelectMany(CellsOf).Where(cell => mesh.IsTagged(layout.Geometry, cell)))
                    AssertHolds(mesh.Levels[level + 1],
                        new Box(tag, tag).Grow(mesh.Buffer, mesh.Dimensions).Refine(mesh.Dimensions));
            }
        }
    }

    [Fact]
    public void Ranks_and_threads_do_not_change_the_boxes()
    {
        for (var seed = 0; seed < 18; seed++)
        {
            Box[][] Boxes(Workers workers) => [.. new RandomMesh(seed, 2, workers).Levels.Select(level => level.Boxes)];
            Assert.All(InProcessRanks.Run(2 + seed % 4, 2, Boxes), boxes => Assert.Equal(Boxes(Workers.Serial), boxes));
        }
    }

    [Fact]
    public void A_ring_across_chunks_gets_tight_boxes_on_any_number_of_ranks()
    {
        var geometry = new Geometry([0, 0], [1, 1], [1200, 1200], [false, false]);
        static bool InRing(IntVector cell) => Math.Abs(double.Hypot(cell.X - 900, cell.Y - 900) - 200) < 8;
        Box[] Ring(Workers workers) => Refine(geometry, workers, [], InRing)[1];
        var boxes = Ring(Workers.Serial);
        var wanted = CellsOf(geometry.Domain).Where(InRing)
            .SelectMany(cell => CellsOf(new Box(cell, cell).Grow(1, 2))).ToHashSet();
        Assert.InRange(4.0 * wanted.Count / boxes.Sum(box => box.CellCount), 0.6, 1);

        // With half of the ghosts counted, they cost less than equal tiles of any size.
        Assert.All([4, 8, 12, 16, 32], side => Assert.InRange(boxes.Sum(box => box.Grow(2, 2).CellCount), 0,
            wanted.DistinctBy(cell => (cell.X / side, cell.Y / side)).Count() * (2 * side + 4) * (2 * side + 4)));
        Assert.All(boxes, box => Assert.Equal((0, 0), (box.Length(0) % 8, box.Length(1) % 8)));
        Assert.All(InProcessRanks.Run(3, 2, Ring), shared => Assert.Equal(boxes, shared));
    }

    [Fact]
    public void Nested_regions_are_kept_exactly()
    {
        var levels = Refine(Square, Workers.Serial,
            [FixedRegion.Covering(Square, 1, [0.29, 0.075], [0.57, 0.33]),
                FixedRegion.Covering(Square, 2, [0.31, 0.2], [0.4, 0.3])]);
        Assert.Equal([new(new(58, 14), new(113, 65))], levels[1]);
        Assert.Equal([new(new(124, 80), new(159, 119))], levels[2]);
    }

    [Fact]
    public void Overlapping_regions_are_kept_exactly() => Assert.Equal(4 * (2 * 20 * 20 - 10 * 10),
        Refine(Square, Workers.Serial, [new(1, new(new(11, 11), new(30, 30))), new(1, new(new(21, 21), new(40, 40)))])[1]
            .Sum(box => box.CellCount));

    [Fact]
    public void Nothing_is_refined_without_tags_or_a_region_in_the_domain() =>
        Assert.Single(Refine(Square, Workers.Serial, [FixedRegion.Covering(Square, 1, [1.5, 0], [2, 1])]));

    [Fact]
    public void Tags_are_set_by_lane_and_by_cell()
    {
        var tags = new TagSet(new(Square, [Square.Domain]));
        tags.Set(0, new(3, 50), ~FirstLanes(1), 2);
        tags.Set(0, new(19, 9), ~FirstLanes(1), 1);
        foreach (var cell in new Box(new(96, 0), new(99, 4)).Cells())
            tags.Set(0, cell);
        Assert.Equal([new(24, 0), new(24, 1), new(1, 12)],
            tags.Bricks(0, Workers.Serial.Threads).Chunks(256).Single().OrderBy(brick => brick.Y));
    }

    [Fact]
    public void Pieces_keep_within_both_limits_on_their_sides()
    {
        for (var largest = 4; largest < 40; largest++)
        {
            for (var length = 4; length < 150; length++)
            {
                var pieces = BoxSplitter.Split([new(default, new(length - 1))], largest, 1);
                Assert.Equal(length, pieces.Sum(piece => piece.CellCount));
                Assert.True(pieces.All(piece => piece.Length(0) >= 4 && piece.Length(0) <= Math.Max(largest, 7)));
            }
        }
    }

    private static Box[][] Refine(Geometry geometry, Workers workers, FixedRegion[] regions, Func<IntVector, bool> tagged = null)
    {
        var builder = new GridBuilder(geometry, 2, 64, 1, regions, workers);
        var layout = LoadBalancer.Distribute(geometry, builder.BaseBoxes(), workers.Ranks);
        var tags = new TagSet(layout);
        for (var patch = 0; tagged is not null && patch < layout.LocalCount; patch++)
        {
            foreach (var cell in CellsOf(layout.ValidBox(patch)).Where(tagged))
                tags.Set(patch, cell);
        }
        return builder.Build([tags, new(new(geometry.Refine(), []))]);
    }

    private static void AssertSound(Box box, BoxLayout layout, int boxSize)
    {
        Assert.True(layout.Geometry.Domain.Contains(box));
        Assert.Equal(1, layout.Boxes.Count(box.Overlaps));
        for (var axis = 0; axis < layout.Geometry.Dimensions; axis++)
        {
            Assert.InRange(box.Length(axis), 4, boxSize);
            int[] clearances = [box.Lower[axis], layout.Geometry.Domain.Upper[axis] - box.Upper[axis]];
            Assert.True(layout.Geometry.IsPeriodic(axis) || clearances.All(cells => cells is 0 or >= 4));
        }
    }

    // The boxes are disjoint, so they hold a region when its cells in them and in their images add up.
    private static void AssertHolds(BoxLayout layout, Box region)
    {
        region = layout.Geometry.Clip(region);
        var images = CellsOf(default(Box).Grow(1, layout.Geometry.Dimensions)).Select(layout.Geometry.ImageShift);
        Assert.Equal(region.CellCount,
            images.Sum(shift => layout.Boxes.Sum(box => box.Shift(shift).Intersect(region).CellCount)));
    }
}
