using System.Runtime.CompilerServices;

namespace Firebox.Simd;

/// <summary>A constant sparse matrix that multiplies a vector of batches.</summary>
internal sealed unsafe class SparseRows
{
    private const int BlockLength = 4;

    private readonly Pinned<Block> blocks;
    private readonly Pinned<int> blockCounts;

    public SparseRows(IEnumerable<IEnumerable<(int Column, double Coefficient)>> rows)
    {
        var chunked = rows.Select(row => row.Where(entry => entry.Coefficient != 0).Chunk(BlockLength).ToArray()).ToArray();
        blockCounts = new([.. chunked.Select(row => row.Length)]);
        blocks = new(chunked.Sum(row => row.Length));
        var block = blocks.Pointer;
        foreach (var chunk in chunked.SelectMany(row => row))
        {
            for (var i = 0; i < BlockLength; i++)
            {
                block->Offsets[i] = OffsetOf(chunk[i % chunk.Length].Column);
                block->Coefficients[i] = i < chunk.Length ? chunk[i].Coefficient : 0;
            }
            block++;
        }
    }

    public int RowCount => blockCounts.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Lanes* vector, Lanes* product)
    {
        var block = blocks.Pointer;
        for (int* count = blockCounts.Pointer, last = count + RowCount; count < last; count++, product++)
        {
            Lanes sum0 = default, sum1 = default, sum2 = default, sum3 = default;
            for (var end = block + *count; block < end; block++)
            {
                sum0 = Fma(block->Coefficients[0], At(vector, block->Offsets[0]), sum0);
                sum1 = Fma(block->Coefficients[1], At(vector, block->Offsets[1]), sum1);
                sum2 = Fma(block->Coefficients[2], At(vector, block->Offsets[2]), sum2);
                sum3 = Fma(block->Coefficients[3], At(vector, block->Offsets[3]), sum3);
            }
            *product = sum0 + sum1 + (sum2 + sum3);
        }
    }

    private struct Block
    {
        public fixed uint Offsets[BlockLength];
        public fixed double Coefficients[BlockLength];
    }
}
