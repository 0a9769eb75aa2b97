using System.Text.Json;
using Firebox.Output.Report;
using Firebox.Parallel;
using Firebox.Text;

namespace Firebox.Output;

/// <summary>What to do with a folder that holds an earlier run.</summary>
internal enum EarlierRun
{
    Refuse,
    Resume,
    Overwrite,
}

/// <summary>
/// The folder that a run writes in, held against other runs until it is disposed of. Every method is collective.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    public const string HistoryName = "history.csv";
    public const string SummaryName = "summary.json";
    public const string ReportName = "report.html";

    private const string LockName = ".firebox.lock";
    private static readonly string[] FileNames =
        [SummaryName, ReportName, HistoryName, CaseRecord.UsualName, CaseRecord.SpareName];

    private FileStream? held;

    private RunFolder(string path, Workers workers) => (Path, Workers) = (path, workers);

    public string Path { get; }

    public Workers Workers { get; }

    /// <summary>
    /// Makes the folder if need be, locks it, and clears away half-written files. To resume, find the checkpoint and then
    /// call <see cref="DiscardAfter"/>; until then nothing of the earlier run is touched.
    /// </summary>
    /// <exception cref="InputException">
    /// Another run is using the folder, or it holds an earlier one that is not to be touched.
    /// </exception>
    /// <exception cref="OutputException">The folder cannot be written.</exception>
    public static RunFolder Open(string path, EarlierRun earlier, Workers workers)
    {
        var folder = new RunFolder(path, workers);
        try
        {
            workers.Ranks.OnRoot(path, () => folder.Claim(earlier));
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>
    /// Removes what an earlier run wrote after the step from which this one goes on: later plotfiles and checkpoints,
    /// the summary and the report. A run that has no checkpoint to go on from passes -1.
    /// </summary>
    public void DiscardAfter(long step) => Workers.Ranks.OnRoot(Path, () => RemoveAfter(step));

    public bool HasPlotfile(long step) =>
        Workers.Ranks.AnyRank(Workers.Ranks.Rank == 0 && Directory.Exists(PathOf(StepFolder.Plotfiles.Name(step))));

    /// <summary>Whether a run completed at this step, and all that it wrote last is there.</summary>
    public bool HasCompleted(long step) =>
        HasPlotfile(step) && Workers.Ranks.AnyRank(Workers.Ranks.Rank == 0 && File.Exists(PathOf(ReportName)) && Ended(step));

    public void WriteCase(string yaml) => Workers.Ranks.OnRoot(Path, () => CaseRecord.Write(Path, yaml));

    /// <summary>
    /// Returns the plotfile's path. Write a step's plotfile before its checkpoint, so that a resumed run lacks none.
    /// </summary>
    public string WritePlotfile(PlotfileContents contents, FillPlotPatch fill)
    {
        var path = PathOf(StepFolder.Plotfiles.Name(contents.Step));
        PlotfileWriter.Write(path, contents, fill, Workers);
        return path;
    }

    public void WriteSummary(RunSummary summary) =>
        Workers.Ranks.OnRoot(Path, () => StoredFile.Replace(PathOf(SummaryName), summary.Write));

    /// <summary>Writes <c>report.html</c> from what the folder holds, so it comes after the summary.</summary>
    public void WriteReport() => Workers.Ranks.OnRoot(Path, () => ReportWriter.Write(Path));

    public void Dispose() => held?.Dispose();

    private static bool IsRunsName(string name) =>
        FileNames.Contains(name) || StepFolder.Plotfiles.StepOf(name) >= 0 || StepFolder.Checkpoints.StepOf(name) >= 0;

    private bool Ended(long step)
    {
        try
        {
            return RunSummary.Read(Path) is { Status: RunSummary.Completed } summary && summary.Steps == step;
        }
        catch (Exception fault) when (fault is JsonException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void Claim(EarlierRun earlier)
    {
        if (File.Exists(Path))
            throw Refuse("this is a file, and a run needs a folder. Choose another with -o.");
        Directory.CreateDirectory(Path);
        Lock();

        string[] usersOwn = CaseRecord.IsUsersOwn(Path) ? [CaseRecord.UsualName] : [];
        var holdsRun = FileNames.Except(usersOwn).Any(name => File.Exists(PathOf(name)))
            || StepFolder.Plotfiles.In(Path).Length + StepFolder.Checkpoints.In(Path).Length > 0;
        if (holdsRun && earlier == EarlierRun.Refuse)
        {
            throw Refuse(
                "this folder holds an earlier run. Go on with --resume, replace it with --overwrite, or pick another with -o.");
        }

        RemovePartials();
        if (earlier != EarlierRun.Overwrite)
            return;
        RemoveAfter(-1);
        File.Delete(PathOf(HistoryName));
    }

    // The operating system holds the lock for the process and drops it when that ends, however it ends.
    private void Lock()
    {
        try
        {
            held = new FileStream(
                PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
        catch (IOException cause) when (cause.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            throw Refuse("another run is writing in this folder. Wait for it to end, or choose another with -o.");
        }
    }

    private void RemovePartials()
    {
        foreach (var entry in new DirectoryInfo(Path).GetFileSystemInfos())
        {
            if (StoredFile.FinalName(entry.Name) is not { } name || !IsRunsName(name))
                continue;
            if (entry is DirectoryInfo folder)
                folder.Delete(recursive: true);
            else
                entry.Delete();
        }
    }

    // Checkpoints go first and oldest first: if this is cut short, whichever is newest still has all its plotfiles.
    private void RemoveAfter(long step)
    {
        File.Delete(PathOf(SummaryName));
        File.Delete(PathOf(ReportName));
        var folders = StepFolder.Checkpoints.In(Path).Concat(StepFolder.Plotfiles.In(Path));
        foreach (var later in folders.Where(entry => entry.Step > step))
            StoredFile.RemoveFolder(later.Path);
    }

    private InputException Refuse(string cause) => new(new SourceLocation(Path), cause);
}
