using Firebox.Mesh;
using Firebox.Parallel;

namespace Firebox.Benchmarks;

/// <summary>
/// Regrids around a spherical flame, and builds the plans of a sample of simulated ranks. One core does the tagging and
/// clustering that the ranks of a real run would share. Balancing and planning are what each rank does for itself.
/// </summary>
internal sealed class PlanningBenchmark : IBenchmark
{
    private const int BoxSize = 16;
    private const int Components = 13;
    private const int GhostCells = 4;
    private const int SampledRanks = 16;

    public string Name => "planning";

    public string Summary => "Regridding, balancing and planning for up to 100,000 boxes on 8,192 simulated ranks.";

    public void Run(string[] arguments)
    {
        Console.WriteLine($"Boxes of up to {BoxSize}³ cells on two levels, {Components} components. Times: processor seconds.");
        Console.WriteLine("Balance is the fine level's heaviest rank over the mean, where a cell costs 1 to 5 by its place.");
        Console.WriteLine($"Messages and MB are what a rank sends to fill fine ghosts once: mean/most of {SampledRanks} ranks.");
        Console.WriteLine(" boxes    fine  ranks  regrid  balancing  planning  µs a box  balance  messages         MB");
        foreach (var (cells, ranks) in new[] { (128, 128), (224, 512), (384, 2048), (640, 8192) })
            Measure(new([0, 0, 0], [1, 1, 1], [cells, cells, cells], [true, true, false]), ranks);
    }

    private static void Measure(Geometry geometry, int ranks)
    {
        var builder = new GridBuilder(geometry, 1, BoxSize, 2, [], Workers.Serial);
        var tags = Shell(new(geometry, builder.BaseBoxes()));
        var refined = builder.GeometryOf(1);
        Box[][] boxes = [];
        var regrid = ProcessorTime.Seconds(() => boxes = builder.Build([tags]));

        double[] costs = [.. boxes[1].Select(box => box.CellCount * (1 + 4 * refined.Centre(2, box.Lower.Z)))];
        int[][] owners = [];
        var balancing = ProcessorTime.Seconds(() => owners =
        [
            LoadBalancer.Owners(geometry, boxes[0], null, ranks),
            LoadBalancer.Owners(refined, boxes[1], LoadBalancer.CarryCosts(new(refined, boxes[1]), costs, boxes[1]), ranks),
        ]);
        var heaviest = costs.Index().GroupBy(box => owners[1][box.Index]).Max(rank => rank.Sum(box => box.Item));

        var sent = new List<(int Messages, double Megabytes)>();
        var planning = ProcessorTime.Seconds(() =>
        {
            for (var rank = ranks / SampledRanks / 2; rank < ranks; rank += ranks / SampledRanks)
                sent.Add(Plan(new(geometry, boxes[0], owners[0], rank), new(refined, boxes[1], owners[1], rank)));
        }) / SampledRanks;

        var count = boxes.Sum(level => level.Length);
        Console.WriteLine($"{count,6} {boxes[1].Length,7} {ranks,6} {regrid,7:F3} {balancing,10:F3} {planning,9:F3} " +
            $"{1e6 * (regrid + balancing + planning) / count,9:F1} {heaviest * ranks / costs.Sum(),8:F3} " +
            $"{sent.Average(rank => rank.Messages),6:F0}/{sent.Max(rank => rank.Messages),-3} " +
            $"{sent.Average(rank => rank.Megabytes),5:F1}/{sent.Max(rank => rank.Megabytes):F1}");
    }

    // Building a plan sends nothing, so a simulated rank needs only its number.
    private static (int Messages, double Megabytes) Plan(BoxLayout coarse, BoxLayout fine)
    {
        using var coarseGhosts = CopyPlan.Ghosts(coarse, GhostCells, corners: true, Components, Workers.Serial);
        using var ghosts = CopyPlan.Ghosts(fine, GhostCells, corners: true, Components, Workers.Serial);
        using var interpolated = new CoarseFineGhosts(coarse, fine, GhostCells, Components, EdgeRules.OneSided, Workers.Serial);
        using var prolongation = new LevelProlongation(coarse, fine, Components, EdgeRules.OneSided, Workers.Serial);
        using var restriction = new Restriction(coarse, fine, Components, Workers.Serial);
        using var register = new FluxRegister(coarse, fine, Components, 3, 5, Workers.Serial);
        return (ghosts.SentMessages + interpolated.SentMessages,
            1e-6 * sizeof(double) * Components * (ghosts.SentCells + interpolated.SentCells));
    }

    private static TagSet Shell(BoxLayout layout)
    {
        var (tags, geometry) = (new TagSet(layout), layout.Geometry);
        for (var patch = 0; patch < layout.LocalCount; patch++)
        {
            foreach (var cell in layout.ValidBox(patch).Cells())
            {
                var (x, y, z) =
                    (geometry.Centre(0, cell.X) - 0.5, geometry.Centre(1, cell.Y) - 0.5, geometry.Centre(2, cell.Z) - 0.5);
                if (x * x + y * y + z * z is > 0.33 * 0.33 and < 0.4 * 0.4)
                    tags.Set(patch, cell);
            }
        }
        return tags;
    }
}
