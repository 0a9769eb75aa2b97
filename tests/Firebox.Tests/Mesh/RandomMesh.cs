using Firebox.Mesh;
using Firebox.Parallel;
using Firebox.Tests.Parallel;

namespace Firebox.Tests.Mesh;

/// <summary>A seeded hierarchy with random dimensions, cell counts, periodicity, tags, regions and owners.</summary>
internal sealed class RandomMesh
{
    private readonly int seed;
    private readonly int tagSpacing;

    public RandomMesh(int seed, int finestLevel, Workers workers)
    {
        var random = new Random(this.seed = seed);
        Dimensions = 1 + seed % 3;
        var cells = Each(() =>
            random.Next(4) == 0 ? random.Next(4, 7) : random.Next(4, Dimensions switch { 1 => 90, 2 => 36, _ => 15 }));
        var geometry =
            new Geometry(Each(() => 0.0), Each(() => 1 + random.NextDouble()), cells, Each(() => random.Next(2) == 0));
        (BoxSize, Buffer) = (random.Next(8, 25), random.Next(3));
        tagSpacing = (int)geometry.Domain.CellCount / random.Next(1, 4);
        Regions = [.. Enumerable.Range(0, random.Next(4)).Select(_ =>
        {
            var lower = Each(random.NextDouble);
            var upper = lower.Select(bound => bound + 0.4 * random.NextDouble()).ToArray();
            return FixedRegion.Covering(geometry, random.Next(1, finestLevel + 1), lower, upper);
        })];

        var builder = new GridBuilder(geometry, finestLevel, BoxSize, Buffer, Regions, workers);
        Box[][] boxes = [builder.BaseBoxes()];
        for (var pass = 0; ; pass++)
        {
            Levels = [.. boxes.Select((level, number) => new BoxLayout(builder.GeometryOf(number), level,
                [.. level.Select(_ => random.Next(workers.Ranks.Size))], workers.Ranks.Rank))];
            if (pass == finestLevel)
                break;
            Tagged = Levels;
            boxes = builder.Build([.. Levels.Select(Tags)]);
        }

        T[] Each<T>(Func<T> make) => [.. Enumerable.Range(0, Dimensions).Select(_ => make())];
    }

    public int Dimensions { get; }

    public int BoxSize { get; }

    public int Buffer { get; }

    public FixedRegion[] Regions { get; }

    public BoxLayout[] Levels { get; }

    /// <summary>The levels whose tags gave <see cref="Levels"/>.</summary>
    public BoxLayout[] Tagged { get; }

    /// <summary>Checks pairs of a coarse and a fine level, on one to four ranks.</summary>
    public static void ForTwoLevels(Action<BoxLayout, BoxLayout, Workers> check)
    {
        for (var seed = 0; seed < 48; seed++)
        {
            InProcessRanks.Run(1 + seed % 4, seed % 5 == 0 ? 2 : 1, workers =>
            {
                if (new RandomMesh(seed, seed % 3 == 2 ? 1 : 2, workers).Levels is [.., var coarse, var fine])
                    check(coarse, fine, workers);
            });
        }
    }

    /// <summary>A value in [0, 1) that looks random, and is the same in every periodic image.</summary>
    public static double Noise(Geometry geometry, IntVector cell, int component)
    {
        cell = Wrap(geometry, cell);
        var bits =
            (ulong)(cell.X + 1009L * (cell.Y + 1009L * (cell.Z + 1009L * (component + 1009L * geometry.Domain.Length(0)))));
        for (var round = 0; round < 3; round++)
            bits = (bits ^ (bits >> 31)) * 0x9E3779B97F4A7C15;
        return (bits >> 11) / (double)(1L << 53);
    }

    public static IntVector Wrap(Geometry geometry, IntVector cell)
    {
        for (var axis = 0; axis < 3; axis++)
        {
            var length = geometry.Domain.Length(axis);
            if (geometry.IsPeriodic(axis))
                cell = cell.With(axis, (cell[axis] % length + length) % length);
        }
        return cell;
    }

    public static bool Covers(BoxLayout layout, IntVector cell)
    {
        cell = Wrap(layout.Geometry, cell);
        foreach (var box in layout.Boxes)
        {
            if (box.Contains(cell))
                return true;
        }
        return false;
    }

    public static IEnumerable<IntVector> CellsOf(Box box)
    {
        foreach (var cell in box.Cells())
            yield return cell;
    }

    /// <summary>A field with values in its valid cells, noise unless given, and NaN in its ghosts.</summary>
    public static Field Filled(BoxLayout layout, int components, int ghosts, Func<IntVector, int, double> value = null)
    {
        var field = new Field(layout, components, ghosts);
        field.Fill(double.NaN);
        ForEachValue(field, (patch, cell, component) =>
        {
            if (field.ValidBox(patch).Contains(cell))
                field[patch][cell, component] = value?.Invoke(cell, component) ?? Noise(layout.Geometry, cell, component);
        });
        return field;
    }

    /// <summary>Checks every value, ghosts included.</summary>
    public static void AssertValues(Field field, Func<Box, IntVector, int, double> expected, double tolerance = 0) =>
        ForEachValue(field, (patch, cell, component) =>
        {
            var (wanted, found) = (expected(field.ValidBox(patch), cell, component), field[patch][cell, component]);
            if (!wanted.Equals(found) && !(Math.Abs(wanted - found) <= tolerance))
                Assert.Fail($"Component {component} of {cell} in {field.ValidBox(patch)} is {found}, not {wanted}.");
        });

    public static void ForEachValue(Field field, Action<int, IntVector, int> visit)
    {
        for (var patch = 0; patch < field.LocalCount; patch++)
        {
            foreach (var cell in field[patch].Box.Cells())
            {
                for (var component = 0; component < field.Components; component++)
                    visit(patch, cell, component);
            }
        }
    }

    public bool IsTagged(Geometry geometry, IntVector cell) => Noise(geometry, cell, seed) * tagSpacing < 1;

    private TagSet Tags(BoxLayout layout)
    {
        var tags = new TagSet(layout);
        for (var patch = 0; patch < layout.LocalCount; patch++)
        {
            foreach (var cell in CellsOf(layout.ValidBox(patch)).Where(cell => IsTagged(layout.Geometry, cell)))
                tags.Set(patch, cell);
        }
        return tags;
    }
}
