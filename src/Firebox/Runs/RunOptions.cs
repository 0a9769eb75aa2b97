namespace Firebox.Runs;

/// <summary>How a case is run.</summary>
public sealed record RunOptions
{
    internal const int MostThreads = 4096;

    /// <summary>Where the run writes. The default is <c>runs/</c> and the name of the case.</summary>
    public string? Folder { get; init; }

    /// <summary>The threads of this process. The default is one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Go on from the newest sound checkpoint in the folder, or start if there is none yet.</summary>
    public bool Resume { get; init; }

    /// <summary>Replace an earlier run in the folder.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Called with each warning as it arises, on the thread that started the run.</summary>
    public Action<string>? OnWarning { get; init; }
}
