namespace Firebox.Mesh;

/// <summary>Sees the face-averaged fluxes of a tile along one axis. The block is indexed by face.</summary>
internal delegate void FluxObserver(int axis, in Block flux, Box faces);
