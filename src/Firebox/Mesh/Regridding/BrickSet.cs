using System.Numerics;
using System.Runtime.InteropServices;
using Firebox.Parallel;

namespace Firebox.Mesh;

/// <summary>
/// A sparse set of bricks: cubes of four cells of a level, which refine to eight. On an axis whose cells do not divide by four
/// the last brick has two, three or five, so that no brick is thinner than two. A word of bits holds 4 × 4 × 4 bricks.
/// </summary>
internal sealed class BrickSet(Geometry geometry)
{
    private const int BrickSide = 4;
    private const int WordSide = 4;

    private readonly Dictionary<IntVector, ulong> words = [];
    private readonly IntVector lastBrick =
        IntVector.Max(default, Divide(geometry.Domain.Size - new IntVector(2, 2, 2), BrickSide));

    /// <summary>
    /// Adds the bricks that cells touch. Cells beyond a periodic edge wrap round, and those beyond another are dropped.
    /// </summary>
    public void AddCells(Box cells)
    {
        foreach (var image in geometry.Images(cells).Cells())
        {
            var inside = cells.Shift(-1 * geometry.ImageShift(image)).Intersect(geometry.Domain);
            if (!inside.IsEmpty)
                AddBricks(new(BrickOf(inside.Lower), BrickOf(inside.Upper)));
        }
    }

    public void Add(BrickSet other)
    {
        foreach (var (position, bits) in other.words)
            Add(position, bits);
    }

    /// <summary>Makes this the union over all ranks.</summary>
    public void AllGather(Communicator ranks)
    {
        foreach (var (position, bits) in ranks.AllGather<Word>([.. words.Select(word => new Word(word.Key, word.Value))]))
            Add(position, bits);
    }

    public Box CellsOf(Box bricks)
    {
        var upper = BrickSide * bricks.Upper + new IntVector(BrickSide - 1, BrickSide - 1, BrickSide - 1);
        for (var axis = 0; axis < 3; axis++)
        {
            if (bricks.Upper[axis] == lastBrick[axis])
                upper = upper.With(axis, geometry.Domain.Upper[axis]);
        }
        return new(BrickSide * bricks.Lower, upper);
    }

    /// <summary>
    /// The bricks of each occupied cube of a lattice, whose side in bricks divides by four. The cubes come in a fixed order.
    /// </summary>
    public IEnumerable<IntVector>[] Chunks(int side) => [.. words
        .GroupBy(word => Divide(word.Key, side / WordSide))
        .OrderBy(chunk => chunk.Key, Comparer<IntVector>.Create(BoxSet.Compare))
        .Select(chunk => chunk.SelectMany(word => Bricks(word.Key, word.Value)))];

    private static IEnumerable<IntVector> Bricks(IntVector position, ulong bits)
    {
        for (; bits != 0; bits &= bits - 1)
        {
            var bit = BitOperations.TrailingZeroCount(bits);
            yield return WordSide * position + new IntVector(bit & 3, (bit >> 2) & 3, bit >> 4);
        }
    }

    private static IntVector Divide(IntVector value, int by) => new(value.X / by, value.Y / by, value.Z / by);

    private IntVector BrickOf(IntVector cell) => IntVector.Min(Divide(cell, BrickSide), lastBrick);

    private void AddBricks(Box bricks)
    {
        var wholeWord = new Box(default, new(WordSide - 1, WordSide - 1, WordSide - 1));
        foreach (var position in new Box(Divide(bricks.Lower, WordSide), Divide(bricks.Upper, WordSide)).Cells())
        {
            var within = bricks.Shift(-WordSide * position).Intersect(wholeWord);
            ulong bits = 0;
            foreach (var row in within.Rows())
                bits |= ((1UL << within.Length(0)) - 1) << (row.X + WordSide * (row.Y + WordSide * row.Z));
            Add(position, bits);
        }
    }

    private void Add(IntVector position, ulong bits) =>
        CollectionsMarshal.GetValueRefOrAddDefault(words, position, out _) |= bits;

    private readonly record struct Word(IntVector Position, ulong Bits);
}
