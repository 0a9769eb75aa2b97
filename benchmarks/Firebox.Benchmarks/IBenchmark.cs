namespace Firebox.Benchmarks;

/// <summary>A benchmark that prints its own table. Any class here that implements this is found by its name.</summary>
internal interface IBenchmark
{
    /// <summary>The first argument on the command line.</summary>
    string Name { get; }

    /// <summary>One line on what it measures, and its other arguments.</summary>
    string Summary { get; }

    void Run(string[] arguments);
}
