using Firebox.Chemistry;
using Firebox.Text;
using static Firebox.Tests.Chemistry.Reading.MechanismAssert;
using static Firebox.Tests.Chemistry.Reading.Samples;

namespace Firebox.Tests.Chemistry.Reading;

public class ChemkinSpeciesTests
{
    private const string One = "ELEM C H END\nSPEC X END\n";
    private const string Head = "THERMO\n250 1200 4000\n";
    private const string Header = "X                 DATE  C   1H   4          G   300.000  5000.000 1400.00      1\n";

    // The small terms differ between the ranges, so that their order shows, but make no jump.
    private const string Rows = """
         3.00000000E+00 1.00000000E-12-2.00000000E-15 3.00000000E-18-4.00000000E-21    2
        -5.00000000E+02 6.00000000E+00 3.00000000E+00-7.00000000E-12 8.00000000E-15    3
        -9.00000000E-18 1.10000000E-21-5.00000000E+02 6.00000000E+00                   4

        """;

    private const string Nasa9 = """
        X                 Made up.
         2 test   C   1.00H   4.00    0.00    0.00    0.00 0   16.0430000          0.000
            200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
         1.000000000D+00-2.000000000D-03 3.000000000D+00 4.000000000D-09 5.000000000D-12
         6.000000000D-15 7.000000000D-18                -8.000000000D+02 9.000000000D+00
           1000.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
         0.000000000D+00 0.000000000D+00 3.000000000D+00 0.000000000D+00 0.000000000D+00
         0.000000000D+00 0.000000000D+00 0.000000000D+00-8.000000000D+02 9.000000000D+00

        """;

    [Fact]
    public void The_upper_range_comes_first_in_an_entry()
    {
        var species = Read(One, Head + Header + Rows).Species[0];
        Close(12.011 + 4 * 1.008, species.MolarMass);
        Assert.Equal([300, 1400, 5000], species.Thermo.Temperatures);
        Assert.Equal([0, 0, 3, -7e-12, 8e-15, -9e-18, 1.1e-21, -500, 6], species.Thermo.Coefficients[0]);
        Assert.Equal([0, 0, 3, 1e-12, -2e-15, 3e-18, -4e-21, -500, 6], species.Thermo.Coefficients[1]);
    }

    [Theory]
    [InlineData("E+", "D+")]
    [InlineData("E+", "E ")]
    [InlineData("\n 3", "\n3")]
    [InlineData("\n-9", "\n -9")]
    [InlineData("    2\n", "\n! a comment\n\n")]
    [InlineData(Head, "")]
    [InlineData("X                 DATE", "x\t\t  DATE")]
    [InlineData("C   1H   4          G", "c  1.h  4.   0.0   0g")]
    [InlineData("H   4          G   300.000  5000.000 1400.00      1", "               G   300.000  5000.000 1400.00H   4 1")]
    [InlineData("C   1H   4 ", "C   0H   0 ", "      1\n", "      1&\nC 1 H 4\n")]
    [InlineData("C   1H   4 ", "C   0H   0 ", "      1\n", "      1C        1H        4\n")]
    [InlineData(Head, Head + "UNUSED   and broken\n 1.0 2.0\n")]
    public void Other_layouts_give_the_same_species(string old, string changed, string alsoOld = "?", string alsoChanged = "")
    {
        const string clean = Head + Header + Rows;
        Same(Read(One, clean), Read(One, clean.Replace(old, changed).Replace(alsoOld, alsoChanged)));
    }

    [Theory]
    [InlineData("   300.000  5000.000         ", new[] { 300.0, 1200, 5000 })]
    [InlineData("                             ", new[] { 250.0, 1200, 4000 })]
    [InlineData("   300.000  1000.000 1000.00 ", new[] { 300.0, 1000 })]
    public void Blank_temperatures_take_those_of_the_section(string fields, double[] expected) =>
        Assert.Equal(expected, Read(One, Head + Header[..45] + fields + "\n" + Rows).Species[0].Thermo.Temperatures);

    [Theory]
    [InlineData("THERMO NASA9\n200 1000 6000 20000 1/1/01\n")]
    [InlineData("thermo\n200 1000 6000 20000 1/1/01\n")]
    public void NASA9_entries_are_read_with_or_without_the_keyword(string head)
    {
        var fit = Read(One + head + Nasa9).Species[0].Thermo;
        Assert.Equal([200, 1000, 6000], fit.Temperatures);
        Assert.Equal([[1, -2e-3, 3, 4e-9, 5e-12, 6e-15, 7e-18, -800, 9], [0, 0, 3, 0, 0, 0, 0, -800, 9]], fit.Coefficients);
    }

    [Fact]
    public void The_first_entry_holds_and_the_mechanism_overrides_the_database()
    {
        var (first, second) = (Entry("X", "C   1", 3), Entry("X", "C   1", 4));
        Assert.Equal(3, HeatCapacity(Read(One + Head + first, Head + second)));
        Assert.Equal(3, HeatCapacity(Read(One, Head + first + first)));
        Assert.Equal(3, HeatCapacity(Read(One, Head + Entry("x", "C   1", 5) + first)));
        Assert.Equal(
            3, HeatCapacity(ReadWithWarning(One, "thermo:7: the thermo data of 'X' are repeated", Head + first + second)));

        static double HeatCapacity(Mechanism mechanism) => mechanism.Species[0].Thermo.Coefficients[0][2];
    }

    [Fact]
    public void Elements_may_bring_their_own_weights() =>
        Assert.Equal(2 * 7.5 + 13, Read("elem ZZ / 7.5 / C/13/\nspec X", Entry("X", "ZZ  2C   1")).Species[0].MolarMass);

    [Fact]
    public void Transport_data_come_from_a_block_or_a_file()
    {
        const string line = "x 2 140.5 3.7 1.5 2.6 13 ! source\n";
        var expected = new MolecularData(MoleculeShape.Nonlinear, 140.5, 3.7, 1.5, 2.6, 13);
        Assert.Equal(expected, Read(One + "TRANS ALL\n" + line + "END", Header + Rows).Species[0].Molecule);
        Assert.Equal(expected, Read(One, Header + Rows, "OTHER broken\n" + line).Species[0].Molecule);
        Assert.Null(ReadWithWarning(One, "no transport data for 'X'", Header + Rows, "Y 0 1 1 0 0 0").Species[0].Molecule);
    }

    [Fact]
    public void Repeated_names_and_jumping_fits_are_warned_of()
    {
        Assert.Single(ReadWithWarning("SPEC X\nX", "gas:2: the species 'X' is listed again", Header + Rows).Species);
        ReadWithWarning(One, "'X' jump", Header + " 4" + Rows[2..]);
    }

    [Theory]
    [InlineData(One, null, null, "has no THERMO data. Name its thermo file")]
    [InlineData("SPEC X\nY", Header + Rows, null, "gas:2: the species 'Y' has no thermo data")]
    [InlineData(Head + Header + Rows, null, null, "not a CHEMKIN mechanism")]
    [InlineData("SITE/PT/ SDEN/2.7E-9/\nPT(S)\nEND", null, null, "surface mechanisms")]
    [InlineData(One + "REACTONS\nX=X 1 0 0", Header + Rows, null, "gas:4: this reaction has no REACTIONS line")]
    [InlineData(One, Header + " 3.00000000E+00\n", null, "thermo:1: 'X' needs 3 lines")]
    [InlineData(One, Header + " 3.0\n" + Rows, null, "thermo:1: 'X' needs 3 lines")]
    [InlineData(One, Header + "TEMP 300 1000 3000 5000\n" + Rows, null, "thermo:1: 'X' has a TEMP line")]
    [InlineData(One, Header + Rows, "X 2 140 3.7 0 0", "transport:1: a transport entry needs")]
    [InlineData(One, Header + Rows, "X 3 140 3.7 0 0 1", "must be 0, 1 or 2")]
    [InlineData(One, Header + Rows, "X 2 0 3.7 0 0 1", "must be positive")]
    public void Faults_name_their_file_line_and_cause(string text, string? thermo, string? transport, string cause) =>
        Assert.Contains(cause, Refusal(text, thermo, transport));

    [Theory]
    [InlineData("C   1", "Q   1", "unknown element 'Q'")]
    [InlineData("C   1H   4", "          ", "no molar mass")]
    [InlineData("X    ", "X     ", "fixed columns")]
    [InlineData("-7.000", "-7,000", "thermo:3: this line of 'X' needs 5 coefficients")]
    [InlineData("5000.000", " 100.000", "rising")]
    public void A_damaged_entry_is_refused(string old, string changed, string cause) =>
        Assert.Contains(cause, Refusal(One, (Header + Rows).Replace(old, changed)));

    [Fact]
    public void Too_many_species_are_refused() => Assert.Contains(
        $"limit of {InputLimits.Species} species",
        Refusal("SPECIES\n" + string.Join('\n', Enumerable.Range(0, InputLimits.Species + 1).Select(index => $"S{index}"))));
}
