using System.Globalization;

namespace Firebox.Parallel;

/// <summary>What the program that started several ranks says of them in the environment.</summary>
/// <param name="Name">The launcher, for messages.</param>
/// <param name="Rank">This process, if the launcher says.</param>
/// <param name="Size">The number of ranks, if the launcher says.</param>
/// <param name="Libraries">The MPI libraries to try, best first.</param>
internal sealed record Launcher(string Name, int? Rank, int? Size, string[] Libraries)
{
    public const string LibraryVariable = "FIREBOX_MPI_LIBRARY";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];
    private static readonly string[] Mpich = ["libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"];
    private static readonly string[] Unversioned = ["libmpi.so", "libmpi.dylib"];

    // An mpirun within a Slurm job inherits Slurm's variables, so its own come first. SLURM_NTASKS is no sign of a launch:
    // a batch script has it too.
    private static readonly (string Name, string Rank, string? Size, string[] Libraries)[] Known =
    [
        ("Open MPI's mpirun", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", OpenMpi),
        ("MVAPICH's launcher", "MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE", Mpich),
        ("a PMI launcher (MPICH's mpirun, or srun)", "PMI_RANK", "PMI_SIZE", [.. Mpich, .. OpenMpi]),
        ("MPICH's mpirun", "PMI_ID", null, Mpich),
        ("srun", "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", [.. OpenMpi, .. Mpich]),
        ("Cray's launcher", "PALS_RANKID", null, Mpich),
        ("a PMIx launcher", "PMIX_RANK", null, [.. OpenMpi, .. Mpich]),
    ];

    /// <summary>Null when the process is alone.</summary>
    public static Launcher? Detect(Func<string, string?> environment)
    {
        foreach (var (name, rank, size, libraries) in Known)
        {
            if (Number(size ?? rank) is null)
                continue;
            string[] candidates =
                environment(LibraryVariable) is { Length: > 0 } chosen ? [chosen] : [.. libraries, .. Unversioned];
            return Number(size) <= 1 ? null : new(name, Number(rank), Number(size), candidates);
        }
        return null;

        int? Number(string? variable) =>
            int.TryParse(variable is null ? null : environment(variable), CultureInfo.InvariantCulture, out var n) ? n : null;
    }

    /// <summary>An error that names the launch, a cause and the remedy.</summary>
    public MpiException Unusable(string cause) => new(
        $"Firebox was started as {Size?.ToString(CultureInfo.InvariantCulture) ?? "several"} ranks by {Name}, but {cause}. " +
        $"Set {LibraryVariable} to the MPI library that belongs to this launcher (Open MPI or the MPICH family), " +
        "or run without a launcher.");
}
