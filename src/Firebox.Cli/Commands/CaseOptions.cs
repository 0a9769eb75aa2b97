using System.CommandLine;
using System.Globalization;
using Firebox.Cases;
using Firebox.Parallel;
using Firebox.Runs;

namespace Firebox.Cli.Commands;

/// <summary>What the commands that solve a case share: the case, its overrides and the threads.</summary>
internal sealed class CaseOptions
{
    public CaseOptions()
    {
        Source.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError("The name of the case is empty.");
        });
        Threads.CustomParser = result =>
        {
            var text = result.Tokens[^1].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out var count) || count is < 1 or > RunOptions.MostThreads)
                result.AddError($"--threads needs a whole number from 1 to {RunOptions.MostThreads}, not '{text}'.");
            return count;
        };
    }

    public Argument<string> Source { get; } = new("CASE") { Description = "A case file, or the name of a bundled example" };

    public Option<string[]> Overrides { get; } = new("--set")
    {
        Description = "Override a key of the case, as in domain.cells=[128,128]",
        HelpName = "KEY=VALUE",
    };

    public Option<int?> Threads { get; } = new("--threads")
    {
        Description = "Threads of each process [default: one for each of its cores]",
        HelpName = "N",
    };

    public Problem Load(ParseResult parsed) =>
        new(CaseReader.Load(parsed.GetRequiredValue(Source), parsed.GetValue(Overrides) ?? []));

    public ThreadTeam StartThreads(ParseResult parsed, Communicator ranks) =>
        new(parsed.GetValue(Threads) ?? ranks.DefaultThreadCount);
}
