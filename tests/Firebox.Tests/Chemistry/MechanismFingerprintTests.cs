using Firebox.Chemistry;
using static Firebox.Tests.Chemistry.Reading.Samples;

namespace Firebox.Tests.Chemistry;

public class MechanismFingerprintTests
{
    private static readonly string Original =
        Chemkin("H+O2(+M)=HO2(+M) 2e12 0.5 100\nLOW/3e18 -1 0/ TROE/0.6 10 1000/ AR/0.7/\nH2=>2H 1 0 0\nPLOG/9 8 0 0/")
        + "TRAN\nH 0 145 2 0 0 0\nH2 1 38 3 0 0 0\nO2 1 99 3 0 0 0\nHO2 2 99 3 0 0 0\nAR 0 99 3 0 0 0";

    [Theory]
    [InlineData("2e12", "2.000001e12")]
    [InlineData("3e18", "4e18")]
    [InlineData("0.6 10", "0.6 11")]
    [InlineData("AR/0.7", "H2/0.7")]
    [InlineData("H2=>2H", "H2=2H")]
    [InlineData("PLOG/9", "PLOG/7")]
    [InlineData("145", "146")]
    [InlineData("-7.000", "-7.001")]
    [InlineData("H H2 O2", "H2 H O2")]
    public void Any_change_to_the_data_shows(string old, string changed) =>
        Assert.NotEqual(Of(Original), Of(Original.Replace(old, changed)));

    [Fact]
    public void Spelling_and_units_do_not_count() =>
        Assert.Equal(
            Of(Original),
            Of(Original.Replace("H+O2(+M)=HO2(+M) 2e12 0.5 100", "o2 + h (+M) <=> HO2 (+M) 2e12 .5 .1\nUNITS/KCAL/")));

    [Fact]
    public void Stored_fingerprints_stay_valid() => Assert.Equal("3ac662072b936d4582ea4c2d6fa9c8d8", Of(Original));

    private static string Of(string text) => MechanismFingerprint.Of(Read(text));
}
