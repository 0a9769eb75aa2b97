namespace Firebox.Text;

internal static class Sentence
{
    /// <summary>Adds a full stop, unless the text ends in one or in a question mark.</summary>
    public static string Close(string text) => text.EndsWith('.') || text.EndsWith('?') ? text : text + ".";
}
