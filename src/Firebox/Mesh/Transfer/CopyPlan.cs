using Firebox.Parallel;

namespace Firebox.Mesh;

/// <summary>
/// Copies valid cells between patches, on this rank and across ranks. A plan serves any fields on its layouts, with up to the
/// stated number of components. Making one needs no communication; all ranks execute it together.
/// </summary>
internal sealed class CopyPlan : IDisposable
{
    private readonly BoxLayout sourceLayout;
    private readonly BoxLayout targetLayout;
    private readonly int width;
    private readonly ThreadTeam threads;
    private readonly Exchange exchange;
    private readonly LinkLoop localCopies;
    private readonly LinkLoop unpacking;
    private (Field Source, Field Target) fields;

    private CopyPlan(BoxLayout source, BoxLayout target, int width, Func<Box, IEnumerable<Box>> regions, int components,
        Workers workers)
    {
        (sourceLayout, targetLayout, this.width, threads) = (source, target, width, workers.Threads);
        var links = Link.Gather(source, target, width, box => regions(target.Boxes[box]));
        exchange = new(links, source, target, components, workers);
        localCopies = new(exchange.Links.Where(link => link.SourcePatch >= 0 && link.TargetPatch >= 0), components, Copy);
        unpacking = new(exchange.Links.Where(link => link.SourcePatch < 0), components, Copy);
    }

    public int SentMessages => exchange.SentMessages;

    public long SentCells => exchange.SentCells;

    /// <summary>
    /// Fills the ghost cells that the level's own boxes or their periodic images cover, and leaves the others.
    /// </summary>
    public static CopyPlan Ghosts(BoxLayout layout, int width, bool corners, int components, Workers workers)
    {
        var dimensions = layout.Geometry.Dimensions;
        return new(layout, layout, width, corners ? Shell : FaceLayers, components, workers);

        IEnumerable<Box> Shell(Box box) => BoxSet.Difference(box.Grow(width, dimensions), [box]);

        IEnumerable<Box> FaceLayers(Box box) =>
            Enumerable.Range(0, 2 * dimensions).Select(face => box.Beyond(face / 2, face % 2, width));
    }

    /// <summary>Copies the valid cells that two layouts of one level have in common.</summary>
    public static CopyPlan Between(BoxLayout source, BoxLayout target, int components, Workers workers) =>
        new(source, target, 0, box => [box], components, workers);

    /// <summary>Fills a field's ghosts from its own valid cells.</summary>
    public void Execute(Field field) => Execute(field, field);

    public void Execute(Field source, Field target)
    {
        source.Require(sourceLayout, target.Components);
        target.Require(targetLayout, source.Components, width);
        fields = (source, target);
        exchange.Start(source);
        localCopies.Run(threads);
        exchange.Finish();
        unpacking.Run(threads);
    }

    public void Dispose() => exchange.Dispose();

    private void Copy(in Link link) => exchange.Values(link, fields.Source)
        .CopyTo(new(fields.Target[link.TargetPatch], link.Cells.Lower), link.Cells.Size, fields.Source.Components);
}
