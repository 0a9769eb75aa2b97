namespace Firebox.Validation.Harness;

/// <summary>A comparison with published or exact figures. Every class that implements this is found by reflection.</summary>
internal interface IValidation
{
    /// <summary>Names it on the command line, and its section and figures in the docs.</summary>
    string Name { get; }

    string Title { get; }

    /// <summary>Sections stand in rising order.</summary>
    int Order { get; }

    void Run(Bench bench, Findings findings);
}

internal enum Size
{
    /// <summary>Seconds for each validation, to see that it runs.</summary>
    Quick,

    /// <summary>A few minutes of one core for each.</summary>
    Standard,

    /// <summary>Up to about an hour of two cores for each.</summary>
    Large,

    /// <summary>The paper's sizes, whatever they cost.</summary>
    Full,
}
