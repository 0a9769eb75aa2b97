using System.Text;
using Firebox.Text;

namespace Firebox.Tests.Text;

public class TextFileTests
{
    private const string Sample = "end: 10 µs\nwidth: 3 Å – 4\n";

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_encoding_and_line_end_gives_the_same_text(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r", "\r\r\n" })
        {
            Assert.Equal(
                Sample, TextFile.Decode(encoding.GetBytes((marked ? "\uFEFF" : "") + Sample.Replace("\n", lineEnd)), "f"));
        }
    }

    [Fact]
    public void What_is_not_a_text_file_is_refused_with_the_cause()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder.PathOf("binary"), [0x50, 0x4B, 3, 4, 0, 0, 8, 9]);
        using (var huge = File.Create(folder.PathOf("huge")))
            huge.SetLength(InputLimits.FileBytes + 1);

        Assert.Contains("no such file", Refusal(folder.PathOf("absent")));
        Assert.Contains("no such file", Refusal(""));
        Assert.Contains("a folder", Refusal(folder.Root));
        Assert.Contains("binary file", Refusal(folder.PathOf("binary")));
        Assert.Contains("limit of 64 MiB", Refusal(folder.PathOf("huge")));

        static string Refusal(string path) => Assert.Throws<InputException>(() => TextFile.Read(path)).Message;
    }
}
