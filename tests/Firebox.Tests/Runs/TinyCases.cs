namespace Firebox.Tests.Runs;

/// <summary>Cases that run in a moment, and still regrid, react and write.</summary>
internal static class TinyCases
{
    public const string Jet = """
        gas: {mechanism: hydrogen, transport: eglib}
        domain: {lower: [-0.4 mm, 0], upper: [0.4 mm, 0.8 mm], cells: [16, 16]}
        define:
          jet: (1 - tanh((abs(x) - 150 um) / (60 um))) / 2
          plug: jet * (1 - tanh((y - 150 um) / (60 um))) / 2
        boundaries:
          x: {type: outflow, pressure: 2 atm}
          y-lower:
            type: inflow
            temperature: 900 * jet + 1800 * (1 - jet)
            velocity: [0, 300 * jet + 10]
            X: {H2: 0.5 * jet, O2: 0.21 * (1 - jet), N2: rest}
            turbulence: {rms: 10 * jet, length: 200 um, convection-speed: 100, seed: 1}
          y-upper: {type: outflow, pressure: 2 atm}
        initial:
          pressure: 2 atm
          temperature: 900 * plug + 1800 * (1 - plug)
          velocity: [0, 300 * plug + 10]
          X: {H2: 0.5 * plug, O2: 0.21 * (1 - plug), N2: rest}
        refinement:
          levels: 1
          where: [jump(temperature) > 250 and x < -100 um + 2000 * t]
          every: 2
          buffer: 1
          box-size: 8
        time: {max-steps: 8}
        output:
          plot-every: 50 ns
          monitors: {heat: integral(heat_release), probe: "at(temperature, 0.1 mm, 0.2 mm)", warned_of: 1 / t}
        """;

    /// <summary>Its base level has two boxes, so some ranks have none.</summary>
    public const string Ball = """
        gas: {gamma: 1.4, molar-mass: 29 g/mol, transport: {viscosity: 0.01, prandtl: 0.7, schmidt: 0.7}}
        domain: {lower: [0, 0, 0], upper: [2, 1, 1], cells: [16, 8, 8]}
        boundaries: {x: periodic, y: symmetry, z: {type: wall}}
        initial:
          pressure: 1 atm * (1 + exp(-((x - 0.9)^2 + y^2 + z^2) / 0.05))
          temperature: 300
          velocity: [100 * z * (1 - z), 0, 0]
        refinement: {levels: 1, where: [jump(pressure) > 0.15 atm], every: 1, buffer: 0, box-size: 8}
        time: {max-steps: 3}
        """;

    public const string Tube = """
        gas: {gamma: 1.4, molar-mass: 1 g/mol}
        domain: {lower: [0], upper: [1], cells: [48]}
        boundaries: {x: symmetry}
        initial: {density: "if(x < 0.5, 1, 0.125)", pressure: "if(x < 0.5, 1, 0.1)"}
        refinement: {levels: 2, where: [jump(density) > 0.05 * density], box-size: 32}
        time: {end: 0.2}
        output: {plot-every: 0.04, checkpoint-every: 0.03}
        """;

    public const string Kernel = """
        gas: {mechanism: hydrogen}
        domain: {lower: [-1 mm], upper: [1 mm], cells: [32]}
        boundaries: {x: periodic}
        initial:
          pressure: 1 atm
          temperature: 298 + 1500 * exp(-(x / (0.4 mm))^2)
          X: {H2: 0.4, O2: 0.2, N2: 0.4}
        time: {max-steps: 20}
        """;
}
