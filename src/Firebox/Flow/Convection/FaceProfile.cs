using System.Runtime.CompilerServices;

namespace Firebox.Flow.Convection;

/// <summary>Reads a batch of values from memory.</summary>
internal unsafe interface IBatchReader
{
    Lanes Read(double* first);
}

internal readonly unsafe struct ContiguousReader : IBatchReader
{
    public Lanes Read(double* first) => Load(first);
}

/// <summary>
/// The gas on one side of a batch of faces: its mean, and how far it lies from that at the Gauss points of each axis along the
/// face. The offsets are the odd part of a quartic. Its even part is δ⁴/4320, and leaving that out keeps the mean exact.
/// </summary>
internal sealed unsafe class FaceProfile<TDimensions>(Gas gas) where TDimensions : struct, IDimensions
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double Near = 50 * 1.7320508075688772 / 432;
    private const double Far = -7 * 1.7320508075688772 / 432;

    // How far density, temperature and heat at a Gauss point may lie from the mean before the offsets are scaled back.
    private const double Allowance = 0.25;

    private readonly Pinned<Lanes> values = new(3 * (gas.Components + 1));
    private readonly Pinned<Lanes> partialDensities = new(gas.SpeciesCount);
    private readonly nint temperatureIndex = gas.Components;

    public static int PointCount => 1 << (TDimensions.Count - 1);

    /// <summary>The share of the offsets that is used: 1 where the flow is smooth.</summary>
    public Lanes Trust { get; private set; }

    /// <summary>For each component in turn: the mean, and the offset along each axis of the face.</summary>
    public Lanes* Values => values.Pointer;

    /// <summary>Whether a Gauss point lies above (1) or below (−1) the centre, on the first or second axis along the face.</summary>
    [MethodImpl(Inline)]
    public static double Side(int point, int direction) => ((point >> direction) & 1) * 2 - 1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Read<TReader>(TReader reader, double* face, nint stride, nint first, nint second) where TReader : struct, IBatchReader
    {
        var target = values.Pointer;
        for (var end = target + TDimensions.Count * (temperatureIndex + 1); target < end; target += TDimensions.Count, face += stride)
        {
            target[0] = reader.Read(face);
            if (TDimensions.Count > 1)
                target[1] = Offset(reader, face, first);
            if (TDimensions.Count > 2)
                target[2] = Offset(reader, face, second);
        }
        if (TDimensions.Count > 1)
            Trust = MeasureTrust();
    }

    /// <summary>A component at the point that lies the given signed shares of the offsets from the mean.</summary>
    [MethodImpl(Inline)]
    public static Lanes At(Lanes* component, Lanes first, Lanes second) => TDimensions.Count switch
    {
        1 => component[0],
        2 => Fma(first, component[1], component[0]),
        _ => Fma(second, component[2], Fma(first, component[1], component[0])),
    };

    /// <summary>One Halley step finds the temperature, since the estimate is already second order.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Evaluate(int point, int axis, out PointState state)
    {
        var width = TDimensions.Count;
        Lanes first = Side(point, 0) * Trust, second = Side(point, 1) * Trust;
        Lanes* source = values.Pointer, partial = partialDensities.Pointer, species = source + (TDimensions.Count + 2) * width;
        for (nint s = 0, count = gas.SpeciesCount; s < count; s++, species += width)
            partial[s] = At(species, first, second);
        var estimate = At(species, first, second);
        var heat = gas.Thermodynamics.Mixture(partial, estimate);

        var density = Max(At(source, first, second), StateMeasures.Tiny);
        var volume = 1 / density;
        var squares = Lanes.Zero;
        for (var direction = 0; direction < TDimensions.Count; direction++)
        {
            var momentum = At(source + (Gas.Momentum + direction) * width, first, second);
            squares = Fma(momentum, momentum, squares);
        }
        var energy = At(source + (TDimensions.Count + 1) * width, first, second);
        var inverseCapacity = 1 / heat.HeatCapacity;
        var newton = (Fma(-0.5 * volume, squares, energy) - heat.SensibleEnergy) * inverseCapacity;
        var bend = Min(Max(0.5 * newton * heat.HeatCapacitySlope * inverseCapacity, -0.3), 0.3);
        var temperature = Fma(newton, Fma(bend, bend, 1 - bend), estimate);
        var pressure = Max(heat.GasConstant * temperature, StateMeasures.Tiny);
        state.Density = density;
        state.Normal = At(source + (Gas.Momentum + axis) * width, first, second) * volume;
        state.Pressure = pressure;
        state.SoundSpeed = Sqrt(Fma(Abs(heat.GasConstant * inverseCapacity), pressure, pressure) * volume);
    }

    [MethodImpl(Inline)]
    private static Lanes Offset<TReader>(TReader reader, double* face, nint step) where TReader : struct, IBatchReader =>
        Fma(Near, reader.Read(face + step) - reader.Read(face - step), Far * (reader.Read(face + 2 * step) - reader.Read(face - 2 * step)));

    [MethodImpl(Inline)]
    private static Lanes Reach(Lanes first, Lanes second) => TDimensions.Count > 2 ? Abs(first) + Abs(second) : Abs(first);

    [MethodImpl(Inline)]
    private Lanes MeasureTrust()
    {
        var width = TDimensions.Count;
        var last = width - 1;
        Lanes* density = values.Pointer, energy = density + (width + 1) * width, temperature = density + temperatureIndex * width;
        var volume = 1 / density[0];
        Lanes heat = energy[0], firstHeat = energy[1], secondHeat = energy[last], stirring = default;
        for (var direction = 0; direction < width; direction++)
        {
            var momentum = density + (Gas.Momentum + direction) * width;
            var velocity = momentum[0] * volume;
            Lanes first = Fma(-velocity, density[1], momentum[1]), second = Fma(-velocity, density[last], momentum[last]);
            var half = -0.5 * velocity;
            heat = Fma(half, momentum[0], heat);
            firstHeat = Fma(half, first + momentum[1], firstHeat);
            secondHeat = Fma(half, second + momentum[last], secondHeat);
            var reach = Reach(first, second);
            stirring = Fma(reach, reach, stirring);
        }
        var densityChange = Reach(density[1], density[last]) * (1 / Allowance);
        var temperatureChange = Reach(temperature[1], temperature[last]) * (1 / Allowance);
        var heatChange = Fma(stirring, volume, Reach(firstHeat, secondHeat)) * (1 / Allowance);
        var smooth = Less(densityChange, density[0]) & Less(temperatureChange, temperature[0]) & Less(heatChange, heat);
        if (All(smooth))
            return Lanes.One;
        var ratio = Max(Max(densityChange * volume, temperatureChange / temperature[0]), heatChange / heat);
        return Select(smooth, Lanes.One, StateMeasures.Trust(ratio) & Greater(heat, 0) & Greater(volume, 0));
    }
}
