using Firebox.Chemistry.Reading;

namespace Firebox.Cases.Reading;

/// <summary>
/// A mechanism that an example needs and users must bring. It is also found in a folder of any of its usual names.
/// </summary>
internal sealed record PublishedMechanism(string File, string Origin, string[] Folders)
{
    private static readonly PublishedMechanism[] All =
    [
        new("gri30.yaml", "GRI-Mech 3.0, published with Cantera as data/gri30.yaml (https://github.com/Cantera/cantera)",
            ["gri30"]),
        new(
            "dme39.yaml",
            "the 39-species dimethyl ether mechanism of Luo and Lu (Bhagatwala et al. 2015), published in PelePhysics as "
            + "mechanism.yaml in the folder LuDME (https://github.com/AMReX-Combustion/PelePhysics)",
            ["dme39", "LuDME"]),
    ];

    public string Advice =>
        $"cannot find '{File}'. It is {Origin}. "
        + $"Save it as {File} in a folder named in FIREBOX_DATA, or give its path in gas.mechanism.";

    public static PublishedMechanism? Named(string name) => Array.Find(All, known => known.File == name);

    public MechanismSource? Find(string caseFolder)
    {
        foreach (var folder in Folders.SelectMany(name => new[] { name, Path.Combine("mechanisms", name) }))
        {
            if (MechanismLocator.Find(Path.Combine(folder, "mechanism.yaml"), caseFolder) is { } yaml)
                return new MechanismSource(yaml);
            if (MechanismLocator.Find(Path.Combine(folder, "mechanism.inp"), caseFolder) is { } chemkin)
                return new MechanismSource(chemkin, Beside(chemkin, "therm.dat"), Beside(chemkin, "tran.dat"));
        }

        return null;
    }

    private static string? Beside(string file, string name) =>
        Path.Combine(Path.GetDirectoryName(file)!, name) is var path && System.IO.File.Exists(path) ? path : null;
}
