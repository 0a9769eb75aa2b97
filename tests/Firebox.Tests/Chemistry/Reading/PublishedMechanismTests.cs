using Firebox.Chemistry.Reading;
using Firebox.Text;

namespace Firebox.Tests.Chemistry.Reading;

public class PublishedMechanismTests
{
    public static TheoryData<string> Folders =>
    [
        "li-dryer", "gri30", "dme39", "wild/aramco13", "wild/c1-c2-no", "wild/chemically-activated", "wild/explicit-colliders",
        "wild/heptane88", "wild/jones-lindstedt", "wild/konnov2008", "wild/nasa9", "wild/plog-chebyshev", "wild/sri",
    ];

    [Theory]
    [MemberData(nameof(Folders))]
    public void The_CHEMKIN_files_read_as_their_conversion_by_Cantera(string folder)
    {
        var log = new FaultLog();
        MechanismAssert.Same(MechanismReader.Read(Yaml(folder), log), MechanismReader.Read(Chemkin(folder), log));
    }

    [Fact]
    public void The_built_in_hydrogen_has_the_published_coefficients()
    {
        var log = new FaultLog();
        MechanismAssert.Same(MechanismReader.Read(Yaml("li-dryer"), log), MechanismReader.Read(new MechanismSource("hydrogen"), log));
        Assert.Empty(log.Warnings);
    }

    private static MechanismSource Yaml(string folder) => new(Repository.Shared($"mechanisms/{folder}/mechanism.yaml"));

    private static MechanismSource Chemkin(string folder)
    {
        string Optional(string name) => Repository.Shared($"mechanisms/{folder}/{name}") is var path && File.Exists(path) ? path : null;

        return new MechanismSource(Optional("mechanism.inp"), Optional("therm.dat"), Optional("tran.dat"));
    }
}
