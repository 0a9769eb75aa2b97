using Firebox.Chemistry;
using Firebox.Chemistry.Reading;
using Firebox.Text;

namespace Firebox.Tests.Chemistry.Reading;

public class MutationTests
{
    private const int Trials = 800;

    private const string ChemkinReactions = """
        H+O2(+M)=HO2(+M) 2e12 0.5 100
         LOW/3e18 -1 0/ TROE/0.5 10 1000 5000/ AR/0/
        H+O2(+AR)=HO2(+AR) 2e12 0.5 100
         HIGH/3 0 0/ SRI/1 2 3/
        2H+M=H2+M 1e18 -1 0
         REV/1e10 0 9e4/ FORD/H 1.5/ RORD/H2 0.5/ UNITS/KCAL/MOLE/
        H2+O2=H+HO2 1 0 0
         PLOG/1 2 3 4/ PLOG/10 2 3 4/ DUP
        H2+O2=H+HO2 1 0 0
         TCHEB/300 2000/ PCHEB/1 10/ CHEB/2 2 1 2 3 4/ DUP
        END
        THERMO NASA9
        AR
         1 test   AR  1.00    0.00    0.00    0.00    0.00 0   39.9500000          0.000
            200.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
         0.000000000D+00 0.000000000D+00 2.500000000D+00 0.000000000D+00 0.000000000D+00
         0.000000000D+00 0.000000000D+00                -7.000000000D+02 4.000000000D+00
        TRANSPORT
        H 0 145 2.05 0 0 0
        """;

    private const string CanteraReactions = """
        - equation: H + O2 (+M) <=> HO2 (+M)
          low-P-rate-constant: {A: 3e18 cm^6/mol^2/s, b: -1, Ea: 0}
          high-P-rate-constant: [2e12, 0.5, 100 K]
          Troe: {A: 0.5, T3: 10, T1: 1000}
          efficiencies: {AR: 0.5}
        - {equation: H2 => 2 H, rate-constant: [1, 0, 0], orders: {H2: 1.5}, note: "a \"note\""}
        - {equation: H2 + O2 = H + HO2, type: pressure-dependent-Arrhenius, rate-constants: [{P: 1 atm, A: 1, b: 0, Ea: 0}]}
        - {equation: H + O2 = HO2, type: Chebyshev, temperature-range: [300, 900], pressure-range: [1, 9], data: [[1, 2]]}
        """;

    private static readonly string[] Insertions =
    [
        .. " \t\n/=+-.()[]{}:,&*!#'\"\\|>%@?09EM\0é".Select(character => character.ToString()),
        "1e308", "1e-320", "-1", "(+", "(+M)", "END", "THERMO\n", "[]", "{}", "<<: ", "---\n", "\\U", "\\x", "\ud83d\ude00",
    ];

    [Theory]
    [InlineData("chemkin")]
    [InlineData("cantera")]
    public void A_damaged_file_is_read_or_cleanly_refused(string format)
    {
        var original = format == "chemkin"
            ? Samples.Chemkin(ChemkinReactions)
            : Samples.Cantera(
                CanteraReactions,
                phase: "kinetics: gas, elements: [H, O, Ar], species: [{species: all}], reactions: [reactions]");
        using var folder = new TemporaryFolder();
        Mechanism Read(string text) => MechanismReader.Read(new MechanismSource(folder.Write("gas", text)), new FaultLog());

        Assert.Equal(5, Read(original).Species.Count);
        var random = new Random(7);
        var refused = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var text = original;
            for (var changes = random.Next(1, 4); changes > 0; changes--)
                text = Mutate(text, random);
            var outcome = Record.Exception(() => Read(text));
            Assert.True(outcome is null or InputException, $"{outcome}\n{text}");
            refused += outcome is null ? 0 : 1;
        }
        Assert.InRange(refused, Trials / 4, Trials - 1);
    }

    private static string Mutate(string text, Random random)
    {
        var start = random.Next(text.Length + 1);
        var length = Math.Min(text.Length - start, random.Next(2) == 0 ? 1 : random.Next(100));
        var insertion = Insertions[random.Next(Insertions.Length)];
        var changed = random.Next(9) switch
        {
            0 => text[..start],
            1 or 2 => text.Remove(start, length),
            3 or 4 => text.Insert(random.Next(text.Length + 1), text.Substring(start, length)),
            5 or 6 => text.Insert(start, insertion),
            _ => text.Remove(start, Math.Min(length, 3)).Insert(start, insertion),
        };

        // Half a surrogate pair cannot be written to a file.
        return string.Concat(changed.EnumerateRunes());
    }
}
