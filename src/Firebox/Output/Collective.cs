using Firebox.Parallel;
using Firebox.Text;

namespace Firebox.Output;

/// <summary>
/// Work on files in which a failure on any rank becomes the same exception on all, so that none is left waiting.
/// </summary>
internal static class Collective
{
    private const char InputFault = 'i';
    private const char OutputFault = 'o';

    /// <summary>Every rank does its part of writing a path, and waits for the others.</summary>
    public static void OnAll(this Communicator ranks, string path, Action work)
    {
        string? failure = null;
        try
        {
            OutputException.Guard(path, work);
        }
        catch (Exception fault) when (ranks.Size > 1 && fault is InputException or OutputException)
        {
            failure = (fault is InputException ? InputFault : OutputFault) + fault.Message;
        }
        if (ranks.FirstFailure(failure) is [var kind, .. var message])
            throw kind == InputFault ? new InputException(message.Split('\n')) : new OutputException(message);
    }

    /// <summary>Rank 0 does the work, and the others wait for it.</summary>
    public static void OnRoot(this Communicator ranks, string path, Action work) =>
        ranks.OnAll(path, ranks.Rank == 0 ? work : () => { });

    /// <summary>
    /// Has the ranks fill a folder under its hidden name, which <paramref name="fill"/> is given, and then names it.
    /// A failure leaves nothing behind.
    /// </summary>
    public static void WriteFolder(this Communicator ranks, string path, Action<string> fill)
    {
        var partial = StoredFile.PartialPath(path);
        try
        {
            ranks.OnRoot(path, () =>
            {
                Discard(partial);
                Directory.CreateDirectory(partial);
            });
            fill(partial);
            ranks.OnRoot(path, () => StoredFile.CommitFolder(path));
        }
        catch (OutputException) when (ranks.Rank == 0)
        {
            Discard(partial);
            throw;
        }
    }

    private static void Discard(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // It is not there, or the next run in this folder will clear it.
        }
    }
}
