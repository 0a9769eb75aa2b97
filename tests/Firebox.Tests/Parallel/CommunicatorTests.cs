using Firebox.Parallel;

namespace Firebox.Tests.Parallel;

public class CommunicatorTests
{
    [Fact]
    public void Collectives_give_every_rank_the_same_answer() => InProcessRanks.Run(3, 1, workers =>
    {
        var (ranks, rank) = (workers.Ranks, workers.Ranks.Rank);
        double[] least = [rank - 1.5, -2.0 - rank, rank == 1 ? double.NaN : 0, rank == 2 ? 4 : double.PositiveInfinity];
        double[] greatest = [.. least];
        ranks.AllReduceMin(least);
        ranks.AllReduceMax(greatest);
        Assert.Equal([-1.5, -4, double.NaN, 4], least);
        Assert.Equal([0.5, -2, double.NaN, double.PositiveInfinity], greatest);
        Assert.Equal([1, 2, 2], ranks.AllGather<int>([.. Enumerable.Repeat(rank, rank)], out var counts));
        Assert.Equal([0, 1, 2], counts);
        Assert.Null(ranks.FirstFailure(null));
        Assert.Equal("ρ < 0 on 1", ranks.FirstFailure(rank > 0 ? $"ρ < 0 on {rank}" : null));
    });

    [Theory]
    [InlineData("")]
    [InlineData("SLURM_NTASKS=8 SLURM_PROCID=0")]
    [InlineData("OMPI_COMM_WORLD_SIZE=1 PMIX_RANK=0")]
    public void A_lone_process_needs_no_library(string variables) => Assert.Null(Detect(variables));

    [Theory]
    [InlineData("OMPI_COMM_WORLD_SIZE=4 SLURM_STEP_NUM_TASKS=2", 4, "libmpi.so.40")]
    [InlineData("PMI_SIZE=3 PMI_RANK=1", 3, "libmpi.so.12")]
    [InlineData("SLURM_STEP_NUM_TASKS=8 PMIX_RANK=5", 8, "libmpi.so.40")]
    [InlineData("PMIX_RANK=0", null, "libmpi.so.40")]
    [InlineData("PMI_SIZE=2 FIREBOX_MPI_LIBRARY=/opt/libmine.so", 2, "/opt/libmine.so")]
    public void The_launcher_chooses_the_library(string variables, int? size, string library) =>
        Assert.Equal((size, library), (Detect(variables).Size, Detect(variables).Libraries[0]));

    [Fact]
    public void Several_ranks_without_a_library_stop_with_the_remedy()
    {
        var launcher = Detect("PMI_SIZE=4 FIREBOX_MPI_LIBRARY=no-such-mpi.so");
        var message = Assert.Throws<MpiException>(() => new MpiCommunicator(launcher)).Message;
        Assert.All(["4 ranks", "no-such-mpi.so", "FIREBOX_MPI_LIBRARY"], part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData(new long[] { 1, 1, 0, 0 }, new long[] { 1, 1, 1, 1 }, 2, 2, 2)]
    [InlineData(new long[] { 1, 1, 1, 1 }, new long[] { 2, 2, 2, 2 }, 2, 4, 2)]
    [InlineData(new long[] { 1, 1, 1, 1 }, new long[] { 2, 2, 2, 2 }, 2, 2, 1)]
    [InlineData(new long[] { 1, 1, 0, 0 }, new long[] { 4, 4, 0, 0 }, 4, 2, 0.5)]
    public void Ranks_divide_the_processors_that_they_share(long[] affinity, long[] claims, int ranks, int usable,
        double share) =>
        Assert.Equal(share, CoreShare.Of(affinity, claims, ranks, usable), 1e-6);

    private static Launcher Detect(string variables) => Launcher.Detect(variables
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(pair => pair.Split('='))
        .ToDictionary(pair => pair[0], pair => pair[1]).GetValueOrDefault);
}
