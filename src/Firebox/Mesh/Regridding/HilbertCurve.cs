namespace Firebox.Mesh;

/// <summary>Distance along Hilbert's curve, by the transform of Skilling, "Programming the Hilbert curve" (2004).</summary>
internal static class HilbertCurve
{
    /// <summary>The place of a cell in a cube whose side is 2 to the power <paramref name="bits"/>.</summary>
    public static UInt128 Distance(IntVector cell, int dimensions, int bits)
    {
        Span<int> coordinates = [cell.X, cell.Y, cell.Z];
        UInt128 distance = 0;
        var parity = 0;
        for (var bit = bits - 1; bit >= 0; bit--)
        {
            var finer = (1 << bit) - 1;
            for (var axis = 0; axis < dimensions; axis++)
            {
                // Each half reflects or turns the finer curve within it; the digits are a Gray code of the distance.
                var half = (coordinates[axis] >> bit) & 1;
                var exchanged = half == 1 ? 0 : (coordinates[0] ^ coordinates[axis]) & finer;
                coordinates[0] ^= half == 1 ? finer : exchanged;
                coordinates[axis] ^= exchanged;
                parity ^= half;
                distance = (distance << 1) | (uint)parity;
            }
        }
        return distance;
    }
}
