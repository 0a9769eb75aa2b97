using Firebox.Cases;
using Firebox.Cases.Profiles;
using Firebox.Chemistry;
using Firebox.Formulas;
using Firebox.Text;

namespace Firebox.Tests.Cases;

/// <summary>Damaged input is read, or refused with faults that name their place. Nothing else is thrown.</summary>
public class MutationTests
{
    private static readonly string[] Splinters =
    [
        "", "", " ", "\n", "\t", ",", ":", ": ", "- ", "[", "]", "{", "}", "(", ")", "\"", "'", "#", "*", "&a ", "^", "/", ".",
        "=", ";", "-", "0", "9", "e",
        "null", "[]", "{}", "[[1]]", "1e308", "1e-320", "-1", "0", "2147483648", "0/0", "x", "t", "1/x", "rest", "periodic",
        "wall", "inflow", " mm", "µ", "٣", "\0",
    ];

    // Every key, on a gas that is quick to make.
    private const string FullCase = """
        gas: {gamma: 1.4, molar-mass: 29 g/mol, species: [H2, N2], reactions: no, transport: {viscosity: 1, prandtl: 1}}
        domain: {lower: [0, 0], upper: [1, 2], cells: [4, 5]}
        boundaries:
          x: {type: wall, temperature: 300 + y, velocity: [0, t]}
          y-lower:
            type: inflow
            temperature: 300
            velocity: [0, 2 * g]
            Y: {H2: 0.1 * g, N2: rest}
            turbulence: {rms: g, length: 0.1, convection-speed: 3, seed: 2}
          y-upper: {type: outflow, pressure: 1 atm}
        define:
          g: exp(-r^2)
          r: hypot(x, y)
        initial:
          profile: {file: flame.csv, position: y}
          pressure: 1e5
          X: {H2: 1}
        refinement:
          levels: 2
          where: [jump(Y(H2)) > 0.1, {when: mach > 1, level: 1}]
          regions: [{level: 1, lower: [0, 0], upper: [1, 1]}]
          every: 2
          buffer: 1
          box-size: 16
          max-nodes: 9
        time: {end: 1, max-steps: 5, max-wall-time: "1:00:00", dt: 1 ms, max-dt: 1, method: sdc, iterations: 4, tolerance: 1e-9}
        scheme: {reconstruction: linear}
        output:
          plot-every: 0.5
          checkpoint-every: 1
          checkpoints-kept: 2
          fields: [mach, X(H2)]
          monitors:
            probe: at(pressure, 0.5, 1) / mean(density)
        """;

    private const string Profile =
        "grid,velocity,T,D,Y_H2,Y_N2\n0,1,300,0.5,0.1,0.9\n0.5,2,600,0.3,0.05,0.95\n1,4,900,0.2,-1e-17,1\n";
    private const string Pmf =
        "VARIABLES = \"X\" \"temp\" \"u\" \"rho\" \"H2\" \"N2\"\nZONE I=2\n0 300 1 1e-3 0.1 0.9\n1 900 3 4e-4 0 1\n";

    [Fact]
    public void Formulas() => Mutate(
        "if(x > 1 mm and not y <= -2, 3.5e-2 kg/m^3 * sin(pi * t)^2, max(1, z, 2) ** -1)", 1000,
        text => Formula.Parse(text).Evaluate(FormulaPoint.At(1)));

    [Theory]
    [InlineData(Profile)]
    [InlineData(Pmf)]
    public void Profiles(string sample) =>
        Mutate(sample, 1000, text =>
            ProfileReader.Read(text, "flame.csv", Mechanism.PerfectGas(1.4, 29, ["H2", "N2"]), new FaultLog()));

    [Fact]
    public void Case_files()
    {
        using var folder = new TemporaryFolder();
        folder.Write("flame.csv", Profile);
        var withoutTurbulence = string.Join('\n', FullCase.Split('\n').Where(line => !line.Contains("turbulence")));
        Mutate(FullCase, 20, Read);
        Mutate(withoutTurbulence, 300, Read);

        void Read(string text)
        {
            var asRun = CaseReader.Read(CaseSource.FromText(text, folder: folder.Root)).Text;
            Assert.Null(Record.Exception(() => CaseReader.Read(CaseSource.FromText(asRun))));
        }
    }

    [Theory]
    [InlineData("boundaries.x-upper={type: inflow, density: 1, velocity: [-1]}")]
    [InlineData("refinement.where[0].level=1")]
    [InlineData("domain.cells.0=16")]
    public void Overrides(string sample) => Mutate(sample, 100, text => CaseReader.Load("sod", "domain.cells=[4]", text));

    private static void Mutate(string sample, int trials, Action<string> read)
    {
        read(sample);
        var random = new Random(sample.Length);
        var words = System.Text.RegularExpressions.Regex.Matches(sample, @"\[[^\[\]]*\]|\{[^{}]*\}|[\w.-]+");
        var refused = 0;
        for (var trial = 0; trial < trials; trial++)
        {
            var word = words[random.Next(words.Count)];
            var other = random.Next(3) == 0 ? words[random.Next(words.Count)].Value : Splinters[random.Next(Splinters.Length)];
            var text = random.Next(4) == 0 ? sample : sample.Remove(word.Index, word.Length).Insert(word.Index, other);
            for (var edits = random.Next(-1, 3); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(3), text.Length - at))
                    .Insert(at, Splinters[random.Next(Splinters.Length)]);
            }

            var error = Record.Exception(() => read(text));
            Assert.True(error is null or InputException, $"{text}\n{error}");
            Assert.All((error as InputException)?.Faults ?? [], fault => Assert.Matches(@"^(--set |[^\n]*\w(:\d+)+: )", fault));
            refused += error == null ? 0 : 1;
        }

        Assert.InRange(refused, trials / 4, trials - 1);
    }
}
