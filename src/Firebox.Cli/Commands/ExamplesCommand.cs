using System.CommandLine;
using Firebox.Cases;
using Firebox.Text;

namespace Firebox.Cli.Commands;

internal static class ExamplesCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "The example to copy", Arity = ArgumentArity.ZeroOrOne };
        var output = OutputOption.Create("DIR", "The folder to copy it into [default: this one]");
        var command = new Command("examples", "List the bundled examples, or copy one out to edit") { name, output };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is null && parsed.GetValue(output) is not null)
                throw new InputException(new SourceLocation("-o"), "name the example to copy; 'firebox examples' lists them.");
            var lines = parsed.GetValue(name) is { } example
                ? BundledExamples.CopyTo(example, parsed.GetValue(output) ?? "")
                : Listing();
            foreach (var line in lines)
                terminal.Out.WriteLine(line);
            return ExitStatus.Done;
        });
        return command;
    }

    private static IEnumerable<string> Listing()
    {
        var width = BundledExamples.All.Max(example => example.Name.Length);
        return BundledExamples.All.Select(example => $"{example.Name.PadRight(width)}  {example.Description}");
    }
}
