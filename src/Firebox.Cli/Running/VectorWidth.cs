using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Firebox.Cli.Running;

/// <summary>
/// .NET gives <c>Vector&lt;double&gt;</c> the width of AVX-512 only when the environment asks for it at start-up.
/// So the process replaces itself, once, with one that has the variable. It keeps its id, arguments and open files.
/// </summary>
internal static unsafe partial class VectorWidth
{
    private const string RuntimeVariable = "DOTNET_MaxVectorTBitWidth";
    private const string OwnVariable = "FIREBOX_VECTOR_BITS";

    /// <summary>
    /// Returns only if the width is right already, or cannot be changed. Call it before MPI or any thread starts.
    /// </summary>
    public static void RestartAtBest()
    {
        var bits = Wanted(Environment.GetEnvironmentVariable, Vector512.IsHardwareAccelerated, 64 * Lanes.Count);
        if (bits is null || !OperatingSystem.IsLinux() || Environment.ProcessPath is not { } program)
            return;
        try
        {
            // The kernel's copies are exact, and name the host too when that is 'dotnet'.
            var arguments = File.ReadAllBytes("/proc/self/cmdline");
            byte[] environment =
                [.. Encoding.ASCII.GetBytes($"{RuntimeVariable}={bits}\0"), .. File.ReadAllBytes("/proc/self/environ")];

            // The next runtime could not bind its diagnostics socket to the name that this one has taken.
            if (Path.GetTempPath() is var folder && Directory.Exists(folder))
                Array.ForEach(Directory.GetFiles(folder, $"dotnet-diagnostic-{Environment.ProcessId}-*"), File.Delete);
            fixed (byte* argumentText = arguments, environmentText = environment)
                _ = Execute(program, Pointers(argumentText, arguments.Length), Pointers(environmentText, environment.Length));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The run is slower at the present width, and its summary says which that is.
        }
    }

    /// <summary>The width to restart with, or null to stay.</summary>
    public static string? Wanted(Func<string, string?> environment, bool hasAvx512, int presentBits)
    {
        if (environment(RuntimeVariable) is not null || environment("COMPlus_MaxVectorTBitWidth") is not null)
            return null;
        var bits = environment(OwnVariable) is ("128" or "256" or "512") and var chosen ? chosen : hasAvx512 ? "512" : null;
        return bits == $"{presentBits}" ? null : bits;
    }

    /// <summary>The start of each of some strings that end in zero, and then a null pointer.</summary>
    private static nint[] Pointers(byte* text, int length) =>
        [.. Enumerable.Range(0, length).Where(at => at == 0 || text[at - 1] == 0).Select(at => (nint)(text + at)), 0];

    [LibraryImport("libc", EntryPoint = "execve", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string program, nint[] arguments, nint[] environment);
}
