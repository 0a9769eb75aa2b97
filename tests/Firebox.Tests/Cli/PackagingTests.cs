using System.Text.Json.Nodes;

namespace Firebox.Tests.Cli;

public class PackagingTests
{
    // NUGET_PACKAGES becomes this property as it was typed.
    [Fact]
    public void The_typeface_is_found_in_a_package_folder_named_without_a_final_slash()
    {
        using var folder = new TemporaryFolder();
        var project = Path.Combine(Repository.Root, "src/Firebox.Cli/Firebox.Cli.csproj");
        using var build = new ChildProcess(
            [FireboxTool.CommandLine[0], "msbuild", project, "-getItem:None", $"-p:NuGetPackageRoot={folder.PathOf("cache")}"]);
        var font = Assert.Single(JsonNode.Parse(build.Wait().Expect(0).Out)["Items"]["None"].AsArray(),
            item => (string)item["Filename"] == "Avalonia.Fonts.Inter");
        Assert.StartsWith(Path.Combine(folder.PathOf("cache"), "avalonia.fonts.inter"), (string)font["FullPath"]);
    }
}
