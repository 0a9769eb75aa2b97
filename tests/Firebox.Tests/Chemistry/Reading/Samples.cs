using Firebox.Chemistry;
using Firebox.Chemistry.Reading;
using Firebox.Text;
using static System.FormattableString;

namespace Firebox.Tests.Chemistry.Reading;

/// <summary>Small mechanisms with made-up data, around the lines that a test is about.</summary>
internal static class Samples
{
    public const int H = 0, H2 = 1, O2 = 2, HO2 = 3, Argon = 4;
    public const string Declarations = "ELEMENTS H O AR END\nSPECIES H H2 O2 HO2 AR END\n";

    /// <summary>Kelvins in a calorie a mole.</summary>
    public const double Calorie = 4.184 / 8.31446261815324;

    public static string Thermo { get; } = "THERMO\n300 1000 5000\n" + Entry("H", "H   1") + Entry("H2", "H   2")
        + Entry("O2", "O   2") + Entry("HO2", "H   1O   2") + Entry("AR", "AR  1") + "END\n";

    /// <summary>A four-line thermo entry with a constant cp/R.</summary>
    public static string Entry(string name, string elements, double heatCapacity = 2.5) => Invariant($"""
        {name,-24}{elements,-20}G   200.000  6000.000 1000.00      1
        {heatCapacity,15:0.00000000E+00} 0.00000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00    2
        -7.00000000E+02 4.00000000E+00{heatCapacity,15:0.00000000E+00} 0.00000000E+00 0.00000000E+00    3
         0.00000000E+00 0.00000000E+00-7.00000000E+02 4.00000000E+00                   4

        """);

    /// <summary>The first reaction is on line 4.</summary>
    public static string Chemkin(string reactions, string units = "") =>
        $"{Declarations}REACTIONS {units}\n{reactions}\nEND\n{Thermo}";

    /// <summary>The first reaction is on line 4.</summary>
    public static string Cantera(
        string reactions, string units = "length: cm, quantity: mol", string phase = "kinetics: gas") => $$"""
        units: { {{units}} }
        phases: [{name: gas, thermo: ideal-gas, {{phase}} }]
        reactions:
        {{reactions}}
        species:
        - name: H
          composition: {H: 1}
          thermo: &flat {model: NASA7, temperature-ranges: [200, 6000], data: [[2.5, 0, 0, 0, 0, -700, 4]]}
        - {name: H2, composition: {H: 2}, thermo: *flat}
        - {name: O2, composition: {O: 2}, thermo: *flat}
        - {name: HO2, composition: {H: 1, O: 2}, thermo: *flat}
        - {name: AR, composition: {Ar: 1}, thermo: *flat}

        """;

    /// <summary>Reads a mechanism of either format, which must give no warning.</summary>
    public static Mechanism Read(string text, string thermo = null, string transport = null)
    {
        var log = new FaultLog();
        var mechanism = Read(text, log, thermo, transport);
        Assert.Empty(log.Warnings);
        return mechanism;
    }

    public static Mechanism ReadWithWarning(string text, string warning, string thermo = null, string transport = null)
    {
        var log = new FaultLog();
        var mechanism = Read(text, log, thermo, transport);
        Assert.Contains(warning, Assert.Single(log.Warnings));
        return mechanism;
    }

    public static string Refusal(string text, string thermo = null, string transport = null) =>
        Assert.Throws<InputException>(() => Read(text, new FaultLog(), thermo, transport)).Message;

    private static Mechanism Read(string text, FaultLog log, string thermo, string transport)
    {
        using var folder = new TemporaryFolder();
        string Optional(string name, string content) => content is null ? null : folder.Write(name, content);

        var source = new MechanismSource(
            folder.Write("gas", text), Optional("thermo", thermo), Optional("transport", transport));
        return MechanismReader.Read(source, log);
    }
}
