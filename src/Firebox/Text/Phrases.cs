namespace Firebox.Text;

/// <summary>Splits and joins words.</summary>
internal static class Phrases
{
    private const int MostListed = 8;

    /// <summary>The runs of text between white space.</summary>
    public static string[] Words(this string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Quoted names for a message: the first few, and a count of the rest.</summary>
    public static string Listed(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => $"'{name}'"))
        + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");
}
