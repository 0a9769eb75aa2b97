using Firebox.Text;

namespace Firebox.Formulas;

/// <summary>Gives meaning to the names that formulas do not know themselves.</summary>
internal interface IFieldResolver
{
    /// <summary>The names that take no species, for suggestions.</summary>
    IEnumerable<string> Names { get; }

    /// <summary>Null when there is no such field. Throws an <see cref="InputException"/> for one that this case lacks.</summary>
    FormulaInput? Resolve(string name, string? species, SourceLocation location);
}
