using System.Numerics;
using System.Runtime.CompilerServices;

namespace Firebox.Chemistry;

/// <summary>A reaction of up to three molecules a side, as species slots. An irreversible one lists no products.</summary>
internal sealed record ElementaryReaction(int Index, int ConstantSlot, int[] Reactants, int[] Products, int[] Columns);

/// <summary>Builds the loop that is compiled for one count of reactants and products.</summary>
internal static class ElementaryGroup
{
    public const int MostMolecules = 3;

    private interface ICount
    {
        static abstract int Value { get; }
    }

    public static ReactionGroup Of(ElementaryReaction[] members) => members[0].Reactants.Length switch
    {
        1 => Of<One>(members),
        2 => Of<Two>(members),
        _ => Of<Three>(members),
    };

    private static ReactionGroup Of<TReactants>(ElementaryReaction[] members) where TReactants : struct, ICount =>
        members[0].Products.Length switch
        {
            0 => new Shaped<TReactants, None>(members),
            1 => new Shaped<TReactants, One>(members),
            2 => new Shaped<TReactants, Two>(members),
            _ => new Shaped<TReactants, Three>(members),
        };

    private sealed unsafe class Shaped<TReactants, TProducts>(ElementaryReaction[] members)
        : ReactionGroup([.. members.Select(member => member.Index)])
        where TReactants : struct, ICount
        where TProducts : struct, ICount
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        // For each member: its constant, its reactants, its products.
        private readonly Pinned<uint> table = new([.. members.SelectMany(member =>
            member.Reactants.Concat(member.Products).Select(SpeciesSlot.Offset).Prepend(OffsetOf(member.ConstantSlot)))]);

        private static int R { [MethodImpl(Inline)] get => TReactants.Value; }

        private static int P { [MethodImpl(Inline)] get => TProducts.Value; }

        public override int[] Columns(int member) => members[member].Columns;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Advance(in ReactionArrays arrays, RateConstants.Scratch constants, int first)
        {
            var species = arrays.Species;
            Lanes* values = arrays.Constants, progress = arrays.Progress + first;
            for (uint* entry = table.Pointer, end = entry + table.Length; entry < end; entry += 1 + R + P)
            {
                Lanes c0 = Concentration(species, entry, 0), c1 = Concentration(species, entry, 1), c2 = Concentration(species, entry, 2);
                var net = Guard(Product(c0, c1, c2, R), c0, c1, c2, R);
                if (P > 0)
                {
                    Lanes a0 = Paired(species, species, entry, 0), a1 = Paired(species, species, entry, 1), a2 = Paired(species, species, entry, 2);
                    net -= Guard(Product(a0, a1, a2, R > P ? R : P), a0, a1, a2, P);
                }
                *progress++ = net * At(values, entry[0]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Differentiate(in ReactionArrays arrays, RateConstants.Scratch constants, int first, JacobianScatter scatter)
        {
            SpeciesSlot* species = arrays.Species, slopes = arrays.SpeciesSlopes;
            Lanes* matrix = arrays.Matrix, progressSlope = arrays.ProgressSlopes + first, progress = arrays.Progress + first;
            var rowCount = scatter.RowCounts.Pointer;
            var coefficient = scatter.Coefficients.Pointer;
            var offset = scatter.Offsets.Pointer;
            for (uint* entry = table.Pointer, end = entry + table.Length; entry < end; entry += 1 + R + P)
            {
                var constant = At(arrays.Constants, entry[0]);
                var heating = *progress++ * At(arrays.ConstantSlopes, entry[0]);
                Lanes c0 = Concentration(species, entry, 0), c1 = Concentration(species, entry, 1), c2 = Concentration(species, entry, 2);
                var forward = Guard(constant, c0, c1, c2, R);
                var f0 = forward * Product(Concentration(slopes, entry, 0), c1, c2, R);
                var f1 = forward * Product(c0, Concentration(slopes, entry, 1), c2, R);
                var f2 = forward * Product(c0, c1, Concentration(slopes, entry, 2), R);
                Lanes b0 = default, b1 = default, b2 = default;
                if (P > 0)
                {
                    Lanes a0 = Paired(species, species, entry, 0), a1 = Paired(species, species, entry, 1), a2 = Paired(species, species, entry, 2);
                    var backward = Guard(-constant, a0, a1, a2, P);
                    b0 = backward * Product(Paired(species, slopes, entry, 0), a1, a2, R > P ? R : P);
                    b1 = P > 1 ? backward * Product(a0, Paired(species, slopes, entry, 1), a2, R > P ? R : P) : default;
                    b2 = P > 2 ? backward * Product(a0, a1, Paired(species, slopes, entry, 2), 3) : default;
                    var shift = References(slopes, entry + 1, R) - References(slopes, entry + 1 + R, P);
                    heating = Fma(backward * Product(a0, a1, a2, R > P ? R : P), shift, heating);
                }
                *progressSlope++ = heating;
                for (var last = coefficient + *rowCount++; coefficient < last; coefficient++, offset += R + P)
                {
                    var change = Splat(*coefficient);
                    Add(matrix, offset, change, f0, f1, f2, R);
                    Add(matrix, offset + R, change, b0, b1, b2, P);
                }
            }
        }

        [MethodImpl(Inline)]
        private static Lanes Concentration(SpeciesSlot* slots, uint* entry, int i) =>
            i < R ? SpeciesSlot.Find(slots, entry[1 + i])->Concentration : default;

        /// <summary>A reactant's reference times a product's activity. Multiplied in pairs, these huge and tiny numbers stay in range.</summary>
        [MethodImpl(Inline)]
        private static Lanes Paired(SpeciesSlot* references, SpeciesSlot* activities, uint* entry, int i)
        {
            if (i >= P)
                return i < R ? SpeciesSlot.Find(references, entry[1 + i])->Reference : default;
            var activity = SpeciesSlot.Find(activities, entry[1 + R + i])->Activity;
            return i < R ? activity * SpeciesSlot.Find(references, entry[1 + i])->Reference : activity;
        }

        [MethodImpl(Inline)]
        private static Lanes References(SpeciesSlot* slots, uint* side, int count)
        {
            var sum = SpeciesSlot.Find(slots, side[0])->Reference;
            if (count > 1)
                sum += SpeciesSlot.Find(slots, side[1])->Reference;
            return count > 2 ? sum + SpeciesSlot.Find(slots, side[2])->Reference : sum;
        }

        [MethodImpl(Inline)]
        private static Lanes Product(Lanes a, Lanes b, Lanes c, int count) => count == 1 ? a : count == 2 ? a * b : a * b * c;

        /// <summary>Zero where two factors are negative: they would consume each other further.</summary>
        [MethodImpl(Inline)]
        private static Lanes Guard(Lanes value, Lanes a, Lanes b, Lanes c, int count) =>
            count == 1 ? value : Vector.AndNot(value, Less(count == 2 ? Max(a, b) : Max(Min(a, b), Min(Max(a, b), c)), Lanes.Zero));

        [MethodImpl(Inline)]
        private static void Add(Lanes* matrix, uint* offsets, Lanes change, Lanes a, Lanes b, Lanes c, int count)
        {
            if (count > 0)
                AddProduct(matrix, offsets[0], change, a);
            if (count > 1)
                AddProduct(matrix, offsets[1], change, b);
            if (count > 2)
                AddProduct(matrix, offsets[2], change, c);
        }
    }

    private readonly struct None : ICount
    {
        public static int Value => 0;
    }

    private readonly struct One : ICount
    {
        public static int Value => 1;
    }

    private readonly struct Two : ICount
    {
        public static int Value => 2;
    }

    private readonly struct Three : ICount
    {
        public static int Value => 3;
    }
}
