using System.CommandLine;
using System.CommandLine.Parsing;
using Firebox.Text;

namespace Firebox.Cli;

/// <summary>Puts into words what is wrong with a command line.</summary>
internal static class UsageFault
{
    public static IEnumerable<string> Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        return Causes(parsed, command).Distinct().Select(cause => $"firebox: {cause}").Append(command.Subcommands.Count > 0
            ? $"The commands are {string.Join(", ", command.Subcommands.Select(known => known.Name))}. See 'firebox --help'."
            : $"See 'firebox {command.Name} --help'.");
    }

    private static IEnumerable<string> Causes(ParseResult parsed, Command command)
    {
        // The parser takes an unknown option for an argument, and would blame the sound words after it.
        var words = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        string[] unknown = [.. words.Where(IsOption).Select(word => word.Split('=')[0])];
        var options = command.Options.Select(option => option.Name);
        if (unknown.Length > 0)
            return unknown.Select(name => $"unknown option '{name}'.{Suggestion.For(name, options)}");
        if (parsed.UnmatchedTokens is not [var stray, ..])
            return parsed.Errors.Select(error => Explain(error, command));
        return command.Subcommands.Count > 0
            ? [$"unknown command '{stray}'.{Suggestion.For(stray, command.Subcommands.Select(known => known.Name))}"]
            : [$"unexpected '{stray}'. Quote a value that holds a space, and give each value an option of its own."];
    }

    private static bool IsOption(string word) => word is ['-', var next, ..] && (next == '-' || char.IsLetter(next));

    private static string Explain(ParseError error, Command command) =>
        error.SymbolResult is ArgumentResult { Tokens: [], Parent: CommandResult, Argument: var missing }
            ? $"{command.Name} needs {missing.Name}. {missing.Description}."
            : error.Message;
}
