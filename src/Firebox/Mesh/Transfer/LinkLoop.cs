using Firebox.Parallel;

namespace Firebox.Mesh;

/// <summary>A threaded loop over links, which hands small ones out in runs.</summary>
internal sealed class LinkLoop
{
    // About a microsecond of copying, which is what waking the threads costs.
    private const int ValuesInRun = 8192;

    private readonly Link[] links;
    private readonly List<int> runStarts = [0];
    private readonly Action<int, int> body;

    public LinkLoop(IEnumerable<Link> links, int components, Visit visit)
    {
        this.links = [.. links];
        long values = 0;
        for (var index = 0; index < this.links.Length; index++)
        {
            values += this.links[index].Cells.CellCount * components;
            if (values < ValuesInRun && index < this.links.Length - 1)
                continue;
            runStarts.Add(index + 1);
            values = 0;
        }
        body = (run, _) =>
        {
            for (var index = runStarts[run]; index < runStarts[run + 1]; index++)
                visit(this.links[index]);
        };
    }

    public delegate void Visit(in Link link);

    public void Run(ThreadTeam threads) => threads.For(runStarts.Count - 1, body);
}
