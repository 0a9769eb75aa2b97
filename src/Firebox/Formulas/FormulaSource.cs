using Firebox.Text;

namespace Firebox.Formulas;

/// <summary>The text of a formula, and where its first character stands.</summary>
internal sealed record FormulaSource(string Text, SourceLocation Location)
{
    public SourceLocation At(int offset) =>
        Location.Column == 0 ? Location : Location with { Column = Location.Column + offset };

    public InputException Fault(int offset, string cause) => new(At(offset), Sentence.Close(cause));
}
