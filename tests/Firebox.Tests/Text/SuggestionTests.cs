using Firebox.Text;

namespace Firebox.Tests.Text;

public class SuggestionTests
{
    [Theory]
    [InlineData("CH3OH3", "CH3OCH3")]
    [InlineData("h2o", "H2O")]
    [InlineData("tempreature", "temperature")]
    [InlineData("velocity", null)]
    [InlineData("X", null)]
    public void Only_a_near_name_is_suggested(string written, string? expected) =>
        Assert.Equal(expected, Suggestion.Nearest(written, ["H", "H2O2", "H2O", "CH3OCH3", "temperature"]));
}
