namespace Firebox.Mesh;

/// <summary>Sets of cells, held as lists of disjoint boxes.</summary>
internal static class BoxSet
{
    /// <summary>The cells of a box that lie in none of the holes, which may overlap.</summary>
    public static List<Box> Difference(Box box, IEnumerable<Box> holes)
    {
        List<Box> rest = box.IsEmpty ? [] : [box];
        foreach (var hole in holes)
            Remove(rest, hole);
        return Merge(rest);
    }

    /// <summary>The cells of a few boxes that may overlap.</summary>
    public static List<Box> Union(IEnumerable<Box> boxes)
    {
        var union = new List<Box>();
        foreach (var box in boxes.Where(box => !box.IsEmpty))
        {
            Remove(union, box);
            union.Add(box);
        }
        return Merge(union);
    }

    /// <summary>Takes a hole out of a set. The cuts across x come last, which keeps rows long.</summary>
    public static void Remove(List<Box> set, Box hole)
    {
        for (var index = set.Count - 1; index >= 0; index--)
        {
            var rest = set[index];
            if (!rest.Overlaps(hole))
                continue;
            set[index] = set[^1];
            set.RemoveAt(set.Count - 1);
            var common = rest.Intersect(hole);
            for (var axis = 2; axis >= 0; axis--)
            {
                if (rest.Lower[axis] < common.Lower[axis])
                    set.Add(rest.WithRange(axis, rest.Lower[axis], common.Lower[axis] - 1));
                if (rest.Upper[axis] > common.Upper[axis])
                    set.Add(rest.WithRange(axis, common.Upper[axis] + 1, rest.Upper[axis]));
                rest = rest.WithRange(axis, common.Lower[axis], common.Upper[axis]);
            }
        }
    }

    /// <summary>Joins boxes that share a whole face, in place. The result does not depend on the order of the list.</summary>
    public static List<Box> Merge(List<Box> set)
    {
        for (var before = int.MaxValue; set.Count > 1 && set.Count < before;)
        {
            before = set.Count;
            for (var axis = 0; axis < 3; axis++)
                MergeAlong(set, axis);
        }
        return set;
    }

    /// <summary>Orders cells as memory does: by z, then y, then x.</summary>
    public static int Compare(IntVector a, IntVector b) =>
        a.Z != b.Z ? a.Z.CompareTo(b.Z) : a.Y != b.Y ? a.Y.CompareTo(b.Y) : a.X.CompareTo(b.X);

    private static void MergeAlong(List<Box> set, int axis)
    {
        set.Sort((a, b) =>
        {
            var order = Compare(a.Lower.With(axis, 0), b.Lower.With(axis, 0));
            return order != 0 ? order : a.Lower[axis].CompareTo(b.Lower[axis]);
        });
        var last = 0;
        for (var index = 1; index < set.Count; index++)
        {
            if (set[last].Beyond(axis, 1, set[index].Length(axis)) == set[index])
                set[last] = set[last].Hull(set[index]);
            else
                set[++last] = set[index];
        }
        set.RemoveRange(last + 1, set.Count - last - 1);
    }
}
