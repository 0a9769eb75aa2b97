using Firebox.Parallel;
using Firebox.Validation.Flames;

namespace Firebox.Tests.Runs.Boundaries;

public class CornerTests
{
    private static readonly string[][] Pairs = [["inflow", "outflow"], ["wall", "belt"], ["symmetry", "extrapolate"]];

    /// <summary>Choices of a pair of faces for each axis. Together they hold every edge and corner.</summary>
    public static TheoryData<string> Boxes =>
        ["00", "01", "02", "11", "12", "22", "000", "001", "002", "011", "012", "022", "111", "112", "122", "222"];

    [Theory]
    [MemberData(nameof(Boxes))]
    public void ATurnedBoxGivesTheTurnedAnswer(string pairs)
    {
        var upright = Upright(pairs).Run(3, Workers.Serial);
        TurnedBox[] others = pairs.Length == 2
            ? [new(Faces(pairs), [1, 0], [1, -1]), new(Faces(pairs), [0, 1], [-1, -1])]
            : [new(Faces(pairs), [1, 2, 0], [-1, 1, 1]), new(Faces(pairs), [2, 1, 0], [1, -1, -1])];
        foreach (var turned in others)
            Assert.InRange(turned.Run(3, Workers.Serial).Zip(upright, (ours, theirs) => Math.Abs(ours - theirs)).Max(), 0,
                1e-11);
    }

    [Theory]
    [InlineData("00")]
    [InlineData("01")]
    [InlineData("02")]
    [InlineData("000")]
    [InlineData("012")]
    public void BoxesAndThreadsChangeNoBit(string pairs)
    {
        using var team = new ThreadTeam(2);
        const string Whole = "refinement.regions=[{level: 1, lower: [-1, -1, -1], upper: [1, 1, 1]}]";
        var regions = pairs.Length == 3 ? Whole : Whole.Replace("-1, -1]", "-1]").Replace("1, 1]", "1]");
        Assert.Equal(Upright(pairs).Run(2, Workers.Serial, regions),
            Upright(pairs).Run(2, new Workers(team, new SerialCommunicator()), regions, "refinement.box-size=8"));
    }

    [Theory]
    [InlineData(2, "wall")]
    [InlineData(3, "wall")]
    [InlineData(2, "belt")]
    [InlineData(3, "belt")]
    public void AClosedBoxKeepsItsMassAndIfAdiabaticItsEnergy(int dimensions, string wall)
    {
        var box = new TurnedBox([.. Enumerable.Repeat(wall, 6)], [.. Enumerable.Range(0, dimensions)], [1, 1, 1]);
        using var trial = new Trial(box.Text(), "output.monitors={dye: integral(rho_Y(A))}");
        var (mass, dye, energy) = (trial["mass"], trial["dye"], trial["energy"]);
        trial.Run(dimensions == 2 ? 2 : 0.2);
        Assert.Equal(1, trial["mass"] / mass, 1e-14);
        Assert.Equal(1, trial["dye"] / dye, 1e-14);
        Assert.Equal(wall == "wall", Math.Abs(trial["energy"] / energy - 1) < 1e-14);
    }

    private static string[] Faces(string pairs) => [.. pairs.SelectMany(pair => Pairs[pair - '0'])];

    private static TurnedBox Upright(string pairs) => new(Faces(pairs), [.. Enumerable.Range(0, pairs.Length)], [1, 1, 1]);
}
