using Firebox.Mesh;

namespace Firebox.Flow.Convection;

/// <summary>
/// Each cell's reconstruction, averaged over its lower and its upper face on one axis. The components are those of the
/// conserved state, with formation energy taken out of the energy, and then an estimate of temperature. The blocks are alike.
/// </summary>
internal readonly struct FaceStates(Block lower, Block upper)
{
    public readonly Block Lower = lower;
    public readonly Block Upper = upper;
}
