using System.Globalization;
using Firebox.Text;
using Pidgin;

namespace Firebox.Formulas;

/// <summary>Parses a formula's text, and explains what is wrong where that fails.</summary>
internal static class FormulaParser
{
    public static Syntax Parse(FormulaSource source)
    {
        if (source.Text.Length > InputLimits.FormulaLength)
            throw source.Fault(0, $"the formula is longer than the limit of {InputLimits.FormulaLength} characters");
        var text = string.Concat(source.Text.Select(PlainForm));
        CheckParentheses(source, text);
        var result = FormulaGrammar.Formula.Parse(text);
        if (result.Success)
            return result.Value;
        var offset = (int)Math.Min(result.Error!.ErrorOffsetLong, text.Length);
        throw source.Fault(offset, Explain(text, offset));
    }

    // Characters that come with text pasted from a paper.
    private static char PlainForm(char c) => c switch
    {
        '−' or '–' => '-',
        '×' or '·' or '⋅' => '*',
        '\u03BC' => 'µ',
        _ => c,
    };

    private static void CheckParentheses(FormulaSource source, string text)
    {
        var open = new Stack<int>();
        for (var offset = 0; offset < text.Length; offset++)
        {
            if (text[offset] == '(')
                open.Push(offset);
            else if (text[offset] == ')' && !open.TryPop(out _))
                throw source.Fault(offset, "this ')' closes nothing");
            if (open.Count > InputLimits.FormulaDepth)
                throw source.Fault(offset, $"the formula is nested deeper than the limit of {InputLimits.FormulaDepth}");
        }

        if (open.Count > 0)
            throw source.Fault(open.Peek(), "this '(' is never closed");
    }

    private static string Explain(string text, int offset)
    {
        if (string.IsNullOrWhiteSpace(text))
            return "expected a number or a formula, but there is nothing";
        if (offset == text.Length)
            return "the formula ends too soon";
        var previous = text[..offset].TrimEnd().LastOrDefault();
        var word = string.Concat(text[offset..].TakeWhile(c => FormulaGrammar.IsNameCharacter(c) || c == '°'));
        var afterDigit = char.IsAsciiDigit(previous) || previous == '.';
        var afterValue = afterDigit || previous == ')' || FormulaGrammar.IsNameCharacter(previous);
        return text[offset] switch
        {
            ',' when afterDigit && char.IsAsciiDigit(text.ElementAtOrDefault(offset + 1)) =>
                "a comma inside a number. Write decimals with a point, not a decimal comma, and thousands with no separator",
            '=' => "unexpected '='. Compare with '==', '<=' or '>='",
            '&' or '|' or '!' => $"unexpected '{text[offset]}'. Write 'and', 'or' and 'not'",
            '%' => "unexpected '%'. Write a fraction as 0.05, and a remainder as mod(a, b)",
            '#' => "unexpected '#'. A comment needs a space before it",
            _ when word is "C" or "°C" or "degC" or "°F" or "degF" && afterDigit => "temperatures are in kelvin, as in '300 K'",
            _ when afterDigit && char.IsLetter(text[offset]) =>
                $"unknown unit '{word}'.{Suggestion.For(word, Unit.Names)} To multiply, put '*' before it",
            _ when afterValue && Unit.Find(word) != null =>
                $"the unit '{word}' must follow a number, with no spaces inside it. "
                + $"To give a formula a unit, write (...) * 1 {word}",
            _ when afterValue && (word != "" || text[offset] == '(') => $"an operator such as '*' is missing before '{Shown()}'",
            _ => $"unexpected '{Shown()}' in the formula",
        };

        string Shown() =>
            word != "" ? word
            : char.GetUnicodeCategory(text, offset) is UnicodeCategory.Control or UnicodeCategory.Format
                ? $"U+{(int)text[offset]:X4}"
                : StringInfo.GetNextTextElement(text, offset);
    }
}
