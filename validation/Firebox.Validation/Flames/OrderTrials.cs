using static System.FormattableString;

namespace Firebox.Validation.Flames;

/// <summary>The largest errors of flows beside walls and inflows whose exact solutions are known.</summary>
internal static class OrderTrials
{
    /// <summary>
    /// Couette flow at Mach 1.7, whose temperature is a parabola. It starts exact, and runs until the error is near its steady
    /// value. The wall at rest is adiabatic, or as warm as the moving one.
    /// </summary>
    public static (double Temperature, double Velocity) Couette(bool isAdiabatic, int cells)
    {
        using var trial = new Trial(Invariant($$$"""
            gas: {{{{Trial.UnitGas}}}, transport: {viscosity: 0.05, prandtl: 0.7, schmidt: 1}}
            domain: {lower: [0, 0], upper: [4, 1], cells: [4, {{{cells}}}]}
            define:
              exact: 1 + 0.7 * 2^2 / (2 * 3.5) * {{{(isAdiabatic ? "(1 - y^2)" : "y * (1 - y)")}}}
            boundaries:
              x: periodic
              y-lower: {{{(isAdiabatic ? "wall" : "{type: wall, temperature: 1}")}}}
              y-upper: {type: wall, temperature: 1, velocity: [2, 0]}
            initial: {pressure: 1, temperature: exact, velocity: [2 * y, 0]}
            time: {end: 10}
            output:
              monitors:
                heat: maximum(abs(temperature - exact))
                speed: maximum(abs(x_velocity - 2 * y))
            """));
        return (trial.Run()["heat"], trial["speed"]);
    }

    /// <summary>
    /// The error in density of an isentropic vortex that enters obliquely. The inflow does not give its pressure.
    /// </summary>
    public static double EnteringVortex(int cells)
    {
        using var trial = new Trial(Invariant($$$"""
            gas: {{{{Trial.UnitGas}}}}
            domain: {lower: [0, -6], upper: [6, 6], cells: [{{{cells / 2}}}, {{{cells}}}]}
            define:
              a: x + 1 - 0.6 * t
              b: y + 0.2 - 0.2 * t
              spin: 0.3 * exp((1 - a^2 - b^2) / 2)
              exact: 1 - spin^2 / 7
            boundaries:
              x-lower: {type: inflow, temperature: exact, velocity: [0.6 - b * spin, 0.2 + a * spin]}
              x-upper: {type: outflow, pressure: 1}
              y: periodic
            initial: {density: exact^2.5, temperature: exact, velocity: [0.6 - b * spin, 0.2 + a * spin]}
            time: {end: 2}
            output:
              monitors:
                error: maximum(abs(density - exact^2.5))
            """));
        return trial.Run()["error"];
    }

    /// <summary>
    /// The error in an oblique wave of dye that enters and diffuses, in the half of the domain beside the inflow.
    /// </summary>
    public static double EnteringDye(int cells)
    {
        using var trial = new Trial(Invariant($$$"""
            gas: {{{{Trial.UnitGas}}}, species: [A, B], transport: {viscosity: 0.004, prandtl: 1, schmidt: 1}}
            domain: {lower: [0, 0], upper: [1, 1], cells: [{{{cells}}}, {{{cells}}}]}
            define:
              exact: 0.5 + 0.3 * exp(-0.004 * 8 * pi^2 * t) * sin(2 * pi * (x + y - 0.8 * t))
            boundaries:
              x-lower: {type: inflow, temperature: 1, velocity: [0.6, 0.2], Y: {A: exact, B: rest}}
              x-upper: {type: outflow, pressure: 1}
              y: periodic
            initial: {pressure: 1, temperature: 1, velocity: [0.6, 0.2], Y: {A: exact, B: rest}}
            time: {end: 0.4}
            output:
              monitors:
                error: maximum(if(x < 0.5, abs(Y(A) - exact), 0))
            """));
        return trial.Run()["error"];
    }
}
