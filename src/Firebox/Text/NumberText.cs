using System.Globalization;

namespace Firebox.Text;

/// <summary>Numbers as people and Fortran programs write them, whatever the locale.</summary>
internal static class NumberText
{
    private const int LongestNumber = 400;

    /// <summary>Reads a finite number such as <c>1.5</c>, <c>.5e3</c>, <c>1d-3</c> or <c>1.0+05</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        TryParsePlain(text, out value) || TryParseFortran(text.Trim(), out value);

    /// <summary>Reads a number, or throws a fault that calls it <paramref name="what"/>.</summary>
    public static double Parse(string text, SourceLocation location, string what)
    {
        if (TryParse(text, out var value))
            return value;
        var hint = TryParse(text.Replace(',', '.'), out _) ? " Write a decimal point, not a comma." : "";
        throw new InputException(location, $"{what} must be a number, not '{text.Trim()}'.{hint}");
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool TryParseFortran(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length > LongestNumber)
            return false;

        Span<char> plain = stackalloc char[2 * text.Length];
        var length = 0;
        var hasPoint = false;
        foreach (var written in text)
        {
            var character = written switch { 'd' or 'D' or 'E' => 'e', '\u2212' => '-', _ => written };

            // Fortran may drop the letter of an exponent. A point is required, so that '1-2' is not taken for 0.01.
            if (character is '+' or '-' && hasPoint && plain[length - 1] != 'e')
                plain[length++] = 'e';
            hasPoint |= character == '.';
            plain[length++] = character;
        }
        if (TryParsePlain(plain[..length], out value))
            return true;
        value = 0;
        return false;
    }
}
