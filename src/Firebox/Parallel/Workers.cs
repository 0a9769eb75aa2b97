namespace Firebox.Parallel;

/// <summary>The threads of this process and the ranks of the run.</summary>
internal sealed record Workers(ThreadTeam Threads, Communicator Ranks)
{
    /// <summary>One thread of one process. It holds no state, so anyone may use it at any time.</summary>
    public static Workers Serial { get; } = new(new ThreadTeam(1), new SerialCommunicator());
}
