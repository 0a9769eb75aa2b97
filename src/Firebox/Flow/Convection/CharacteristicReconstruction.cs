using System.Runtime.CompilerServices;
using Firebox.Mesh;

namespace Firebox.Flow.Convection;

/// <summary>
/// WENO along one axis, on the waves of each cell's own state: two sound waves, shear, and one wave for each species.
/// All are measured as densities. Only the pressure couples the species, so projecting costs O(species). One for each thread.
/// </summary>
internal sealed unsafe class CharacteristicReconstruction<TDimensions, TWeighting>(Gas gas)
    where TDimensions : struct, IDimensions
    where TWeighting : struct, IWeighting
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // A face keeps at least this share of its cell's density, gas constant and heat.
    private const double LeastShare = 0.05;

    // Energy that each species adds at constant pressure, h_s − cp T R_s / R.
    private readonly Pinned<Lanes> isobaricEnergies = new(gas.SpeciesCount);

    // Distances in memory: to the next cell of the state, and between components of the state, properties and faces.
    private nint step, stateStride, propertyStride, faceStride;
    private FaceAxes axes;

    public FaceStates Reconstruct(in Block state, in CellProperties properties, Box cells, int axis, BlockArena arena)
    {
        var faces = new FaceStates(arena.Take(cells, gas.Components + 1), arena.Take(cells, gas.Components + 1));
        axes = FaceAxes.Of(axis, TDimensions.Count);
        (step, stateStride) = (state.Stride(axis), state.ComponentStride);
        (propertyStride, faceStride) = (properties.Values.ComponentStride, faces.Lower.ComponentStride);
        var length = cells.Length(0);
        foreach (var row in cells.Rows())
        {
            double* cell = state.At(row), property = properties.Values.At(row), lower = faces.Lower.At(row), upper = faces.Upper.At(row);
            for (var x = 0; x < length; x += Lanes.Count)
            {
                Unsafe.SkipInit(out Waves waves);
                ReconstructSoundAndShear(cell + x, property + x, ref waves);
                ReconstructSpecies(cell + x, lower + x, upper + x, ref waves);
                Assemble(cell + x, property + x, lower + x, waves, waves.Lower);
                Assemble(cell + x, property + x, upper + x, waves, waves.Upper);
            }
        }
        return faces;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReconstructSoundAndShear(double* cell, double* property, ref Waves waves)
    {
        var gammaMinusOne = Load(property + CellProperties.GammaMinusOne * propertyStride);
        var soundSpeed = Load(property + CellProperties.SoundSpeed * propertyStride);
        var volume = waves.Volume = 1 / Max(Load(cell), StateMeasures.Tiny);
        waves.InverseGammaMinusOne = 1 / gammaMinusOne;
        var slowness = 1 / soundSpeed;
        var compression = HeatDifferences(cell, property, ref waves);

        var density = Differences.At(cell, step);
        var scale = volume * volume * slowness * slowness;
        waves.Kinetic = Lanes.Zero;
        if (TDimensions.Count > 1)
        {
            var shear = MomentumWave(cell, axes.First, density, ref compression, ref waves, out waves.FirstVelocity);
            (waves.Lower.FirstShear, waves.Upper.FirstShear) = shear.Reconstruct(scale, Splat(Weno.Epsilon));
        }
        if (TDimensions.Count > 2)
        {
            var shear = MomentumWave(cell, axes.Second, density, ref compression, ref waves, out waves.SecondVelocity);
            (waves.Lower.SecondShear, waves.Upper.SecondShear) = shear.Reconstruct(scale, Splat(Weno.Epsilon));
        }
        var push = MomentumWave(cell, axes.Normal, density, ref compression, ref waves, out waves.NormalVelocity);

        // Δp / c², and the sound waves Δp / c² ± ρ Δu / c.
        compression = waves.Compression = compression.Plus(-waves.Kinetic, density).Times(gammaMinusOne * slowness * slowness);
        var forward = compression.Plus(slowness, push).Reconstruct(volume * volume, Splat(Weno.Epsilon));
        var backward = compression.Plus(-slowness, push).Reconstruct(volume * volume, Splat(Weno.Epsilon));
        waves.Lower.Compression = 0.5 * (forward.Lower + backward.Lower);
        waves.Upper.Compression = 0.5 * (forward.Upper + backward.Upper);
        waves.Lower.Push = 0.5 * soundSpeed * (forward.Lower - backward.Lower);
        waves.Upper.Push = 0.5 * soundSpeed * (forward.Upper - backward.Upper);
    }

    /// <summary>Differences of the total energy, less what the species bring at constant pressure.</summary>
    [MethodImpl(Inline)]
    private Differences HeatDifferences(double* cell, double* property, ref Waves waves)
    {
        var temperature = Load(property + CellProperties.Temperature * propertyStride);
        var work = -Fma(temperature, waves.InverseGammaMinusOne, temperature);
        double* gasConstants = gas.Thermodynamics.GasConstants.Pointer, formation = gas.Thermodynamics.FormationEnergies.Pointer;
        double* species = cell + gas.FirstSpecies * stateStride, enthalpy = property + CellProperties.Enthalpy * propertyStride;
        var isobaric = isobaricEnergies.Pointer;
        nint next = step, stride = stateStride, enthalpyStride = propertyStride;
        Lanes e0 = default, e1 = default, e2 = default, e3 = default, e4 = default, chemical = default, gasConstant = default;
        for (nint s = 0, count = gas.SpeciesCount; s < count; s++, species += stride, enthalpy += enthalpyStride)
        {
            Lanes partial = Load(species), constant = Splat(gasConstants[s]);
            var energy = isobaric[s] = Fma(constant, work, Load(enthalpy));
            e0 = Fma(energy, Load(species - 2 * next), e0);
            e1 = Fma(energy, Load(species - next), e1);
            e2 = Fma(energy, partial, e2);
            e3 = Fma(energy, Load(species + next), e3);
            e4 = Fma(energy, Load(species + 2 * next), e4);
            chemical = Fma(formation[s], partial, chemical);
            gasConstant = Fma(constant, partial, gasConstant);
        }
        var total = cell + gas.Energy * stride;
        (waves.SensibleEnergy, waves.GasConstant) = (Load(total) - chemical, gasConstant);
        var change = Differences.At(total, next);
        return new Differences(change.D0 - (e1 - e0), change.D1 - (e2 - e1), change.D2 - (e3 - e2), change.D3 - (e4 - e3));
    }

    /// <summary>ρ Δu along one axis. Takes u ρ Δu, its share of the kinetic energy, out of the heat.</summary>
    [MethodImpl(Inline)]
    private Differences MomentumWave(double* cell, int axis, in Differences density, ref Differences heat, ref Waves waves, out Lanes velocity)
    {
        var momentum = cell + (Gas.Momentum + axis) * stateStride;
        velocity = Load(momentum) * waves.Volume;
        waves.Kinetic = Fma(0.5 * velocity, velocity, waves.Kinetic);
        var wave = Differences.At(momentum, step).Plus(-velocity, density);
        heat = heat.Plus(-velocity, wave);
        return wave;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReconstructSpecies(double* cell, double* lower, double* upper, ref Waves waves)
    {
        nint next = step, stride = stateStride, targetStride = faceStride, count = gas.SpeciesCount;
        var species = cell + gas.FirstSpecies * stride;
        lower += gas.FirstSpecies * targetStride;
        upper += gas.FirstSpecies * targetStride;
        var scale = waves.Volume * waves.Volume;
        for (nint s = 0; s < count; s++, species += stride, lower += targetStride, upper += targetStride)
        {
            var partial = Load(species);
            var fraction = partial * waves.Volume;
            var change = Differences.At(species, next).Plus(-fraction, waves.Compression)
                .Reconstruct(scale, Fma(Weno.Epsilon * fraction, fraction, Weno.LeastEpsilon));
            Store(lower, Fma(fraction, waves.Lower.Compression, partial) + change.Lower);
            Store(upper, Fma(fraction, waves.Upper.Compression, partial) + change.Upper);
        }
    }

    /// <summary>Completes a face whose partial densities are stored, from its waves.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Assemble(double* cell, double* property, double* face, in Waves waves, in FaceWaves change)
    {
        double* gasConstants = gas.Thermodynamics.GasConstants.Pointer, formation = gas.Thermodynamics.FormationEnergies.Pointer;
        nint stride = stateStride, targetStride = faceStride;
        double* species = cell + gas.FirstSpecies * stride, target = face + gas.FirstSpecies * targetStride;
        var isobaric = isobaricEnergies.Pointer;
        Lanes density = default, gasConstant = default, energy = default;
        for (nint s = 0, count = gas.SpeciesCount; s < count; s++, species += stride, target += targetStride)
        {
            var partial = Load(target);
            density += partial;
            gasConstant = Fma(gasConstants[s], partial, gasConstant);
            energy = Fma(isobaric[s] - formation[s], partial - Load(species), energy);
        }
        var added = density - Load(cell);
        var soundSpeed = Load(property + CellProperties.SoundSpeed * propertyStride);
        var pressureChange = change.Compression * soundSpeed * soundSpeed;
        energy = Fma(pressureChange, waves.InverseGammaMinusOne, Fma(waves.Kinetic, added, energy));

        var squares = Lanes.Zero;
        StoreMomentum(face, axes.Normal, density, waves.NormalVelocity, change.Push, ref energy, ref squares);
        if (TDimensions.Count > 1)
            StoreMomentum(face, axes.First, density, waves.FirstVelocity, change.FirstShear, ref energy, ref squares);
        if (TDimensions.Count > 2)
            StoreMomentum(face, axes.Second, density, waves.SecondVelocity, change.SecondShear, ref energy, ref squares);
        energy += waves.SensibleEnergy;
        var temperature = Load(property + CellProperties.Temperature * propertyStride);
        var pressure = Load(property + CellProperties.Pressure * propertyStride) + pressureChange;
        Store(face, density);
        Store(face + (TDimensions.Count + 1) * targetStride, energy);
        Store(face + gas.Components * targetStride, Max(pressure / gasConstant, LeastShare * temperature));

        var mean = new StateMeasures(Load(cell), waves.GasConstant, waves.SensibleEnergy - waves.Kinetic * Load(cell));
        var sound = Greater(density, LeastShare * Abs(mean.Density)) & Greater(gasConstant, LeastShare * Abs(mean.GasConstant))
            & Greater((energy - LeastShare * Abs(mean.Heat)) * density, 0.5 * squares);
        if (!All(sound))
        {
            var measures = new StateMeasures(density, gasConstant, energy - 0.5 * squares / Max(density, StateMeasures.Tiny));
            ScaleBack(cell, face, sound, mean.FractionToward(measures, LeastShare), waves.SensibleEnergy, temperature);
        }
    }

    [MethodImpl(Inline)]
    private void StoreMomentum(double* face, int axis, Lanes density, Lanes velocity, Lanes wave, ref Lanes energy, ref Lanes squares)
    {
        var momentum = Fma(density, velocity, wave);
        Store(face + (Gas.Momentum + axis) * faceStride, momentum);
        energy = Fma(velocity, wave, energy);
        squares = Fma(momentum, momentum, squares);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ScaleBack(double* cell, double* face, Lanes sound, Lanes fraction, Lanes sensibleEnergy, Lanes temperature)
    {
        for (var component = 0; component <= gas.Components; component++, face += faceStride)
        {
            var mean = component == gas.Components ? temperature : component == gas.Energy ? sensibleEnergy : Load(cell + component * stateStride);
            var scaled = component == gas.Components ? mean : Select(Greater(fraction, 0), Fma(fraction, Load(face) - mean, mean), mean);
            Store(face, Select(sound, Load(face), scaled));
        }
    }

    /// <summary>The differences between the five cells around one.</summary>
    private readonly record struct Differences(Lanes D0, Lanes D1, Lanes D2, Lanes D3)
    {
        [MethodImpl(Inline)]
        public static Differences At(double* cell, nint step)
        {
            Lanes below = Load(cell - step), centre = Load(cell), above = Load(cell + step);
            return new(below - Load(cell - 2 * step), centre - below, above - centre, Load(cell + 2 * step) - above);
        }

        [MethodImpl(Inline)]
        public Differences Plus(Lanes factor, in Differences other) =>
            new(Fma(factor, other.D0, D0), Fma(factor, other.D1, D1), Fma(factor, other.D2, D2), Fma(factor, other.D3, D3));

        [MethodImpl(Inline)]
        public Differences Times(Lanes factor) => new(factor * D0, factor * D1, factor * D2, factor * D3);

        [MethodImpl(Inline)]
        public FaceChanges Reconstruct(Lanes scale, Lanes epsilon) => Weno.Reconstruct<TWeighting>(D0, D1, D2, D3, scale, epsilon);
    }

    /// <summary>From a cell's average to one of its faces: Δp / c², and ρ Δu across and along the face.</summary>
    private struct FaceWaves
    {
        public Lanes Compression, Push, FirstShear, SecondShear;
    }

    /// <summary>What the stages hand on for one batch of cells.</summary>
    private struct Waves
    {
        public Lanes Volume, InverseGammaMinusOne, SensibleEnergy, GasConstant, Kinetic;
        public Lanes NormalVelocity, FirstVelocity, SecondVelocity;
        public Differences Compression;
        public FaceWaves Lower, Upper;
    }
}
