using System.CommandLine;
using Firebox.Output;

namespace Firebox.Cli.Commands;

/// <summary>The option <c>-o</c>.</summary>
internal static class OutputOption
{
    public static Option<string> Create(string helpName, string description)
    {
        var option = new Option<string>("--output", "-o") { HelpName = helpName, Description = description };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError("The name after -o is empty.");
        });
        return option;
    }

    /// <summary>Writes a command's result to a file, making its folder if need be.</summary>
    public static void Save(string path, byte[] contents) => OutputException.Guard(path, () =>
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        stream.Write(contents);
    });
}
