using Firebox.Text;

namespace Firebox.Tests.Text;

public class NumberTextTests
{
    [Theory]
    [InlineData("1.5", 1.5)]
    [InlineData(" +.5E3 ", 500)]
    [InlineData("7.", 7)]
    [InlineData("1d-3", 1e-3)]
    [InlineData("-2.5D+02", -250)]
    [InlineData("1.0+05", 1e5)]
    [InlineData("-1.5-100", -1.5e-100)]
    [InlineData("\u22123", -3)]
    public void Numbers_are_read_as_written(string text, double expected) =>
        Assert.Equal(expected, NumberText.Parse(text, default, "it"));

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("-Infinity")]
    [InlineData("1e999")]
    [InlineData("1,5")]
    [InlineData("1-2")]
    [InlineData("1.0e5-2")]
    [InlineData("1 2")]
    [InlineData("0x10")]
    public void Other_text_is_no_number(string text) => Assert.False(NumberText.TryParse(text, out _));

    [Fact]
    public void A_decimal_comma_gets_its_hint() =>
        Assert.Contains("decimal point", Assert.Throws<InputException>(() => NumberText.Parse("1,5", default, "it")).Message);
}
