namespace Firebox.Tests.Cli;

public class ExamplesCommandTests
{
    [Fact]
    public void Every_case_of_the_examples_folder_is_listed()
    {
        var listed = FireboxTool.Run("examples").Expect(0).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ')[0]);
        var files = Directory.GetFiles(Path.Combine(Repository.Root, "examples"), "*.yaml")
            .Select(Path.GetFileNameWithoutExtension);
        Assert.Equal(files.Order(StringComparer.Ordinal), listed);
    }

    [Fact]
    public void An_example_is_copied_out_but_never_over_an_edited_copy()
    {
        using var folder = new TemporaryFolder();
        var copy = FireboxTool.Run("examples", "kernel-2d", "-o", folder.PathOf("new")).Expect(0).Out.Trim();
        Assert.Equal(File.ReadAllText(Path.Combine(Repository.Root, "examples/kernel-2d.yaml")), File.ReadAllText(copy));

        File.WriteAllText(copy, "# Edited");
        FireboxTool.Run("examples", "kernel-2d", "-o", folder.PathOf("new")).Expect(2);
        Assert.Equal("# Edited", File.ReadAllText(copy));
        Assert.Contains("Did you mean 'kernel-2d'?", FireboxTool.Run("examples", "kernal-2d").Expect(2).Error);
    }
}
