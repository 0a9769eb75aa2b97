using Firebox.Text;

namespace Firebox.Tests.Text;

public class YamlTests
{
    [Fact]
    public void Scalars_stay_text_and_know_their_place()
    {
        var root = Parse("species: [NO, 'null', 1e3]\nempty:\n");
        var items = root["species"].AsList("").Cast<YamlScalar>().ToArray();
        Assert.Equal(["NO", "null", "1e3"], items.Select(item => item.Text));
        Assert.True(items[1] is { IsQuoted: true, IsNull: false });
        Assert.Equal(new SourceLocation("f", 1, 23), items[2].Location);
        Assert.True(root["empty"] is YamlScalar { IsNull: true });
    }

    [Theory]
    [InlineData("a:\u00A01")]
    [InlineData("a:\u202F1")]
    public void A_no_break_space_is_a_space(string text) => Assert.Equal(1, Parse(text)["a"].AsNumber(""));

    [Fact]
    public void Aliases_and_merges_are_expanded_and_own_keys_win()
    {
        var copy = Parse("a: &air {O2: 21, N2: 79}\nb: {<<: *air, O2: 30}")["b"].AsMapping("");
        Assert.Equal((30, 79), (copy["O2"].AsNumber(""), copy["N2"].AsNumber("")));
    }

    [Theory]
    [InlineData("top:\n  list: [a,\n  b]\n", 3)]
    [InlineData("top:\n  list: [\n    a, # ]\nb\n]\n", 1)]
    public void A_list_may_go_on_at_any_indentation(string text, int column)
    {
        var last = Parse(text)["top"].AsMapping("")["list"].AsList("")[1];
        Assert.Equal(("b", column), (last.AsText(""), last.Location.Column));
    }

    [Theory]
    [InlineData("a: 1\nb: 2\na: 3", "f:3:1: the key 'a' is repeated; it is first given on line 1")]
    [InlineData("a:\n\tb: 1", "f:2:1: this line is indented with a tab")]
    [InlineData("a:\n  b: 1\n\tc: 1", "f:3:1: this line is indented with a tab")]
    [InlineData("# Title\n\t# Note\n\na:\n\tb: 1", "f:5:1: this line is indented with a tab")]
    [InlineData("a: [1, 2\nb: 3", "not closed")]
    [InlineData("a: 'open\nb: 3", "quote")]
    [InlineData("a: 1\n b: 2", "indentation")]
    [InlineData("a: 1\nb:2\nc: 3", "a colon and a space")]
    [InlineData("a: *nowhere", "no anchor")]
    [InlineData("a: &self [*self]", "no anchor")]
    [InlineData("a: 1\n---\nb: 2", "f:3:1: a second YAML document")]
    public void Faults_name_their_place_and_cause(string text, string expected) => Assert.Contains(expected, Refusal(text));

    [Fact]
    public void Deep_nesting_and_exploding_aliases_are_refused()
    {
        static string Chain(int links, int copies) => "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, links).Select(
            link => $"a{link}: &a{link} [{string.Join(", ", Enumerable.Repeat($"*a{link - 1}", copies))}]\n"));

        Assert.Contains("nested deeper", Refusal(new string('[', 5000) + new string(']', 5000)));
        Assert.Contains("nested deeper", Refusal(Chain(100, 1)));
        Assert.Contains("aliases expand", Refusal(Chain(12, 10)));
    }

    [Fact]
    public void A_changed_tree_is_written_so_that_it_reads_back()
    {
        var root = Parse("a: {b: [1, 'x, y'], c: }\nd:\n- if(x < 1, 2, 3)\ngone: 1\n")
            .With("e", new YamlScalar("a: b # c")).Without("gone");
        var again = Parse(YamlWriter.Write(root));
        Assert.Equal(["a", "d", "e"], again.Entries.Select(entry => entry.Key.Text));
        Assert.Equal("x, y", again["a"].AsMapping("")["b"].AsList("")[1].AsText(""));
        Assert.True(again["a"].AsMapping("")["c"] is YamlScalar { IsNull: true });
        Assert.Equal("if(x < 1, 2, 3)", again["d"].AsList("")[0].AsText(""));
        Assert.Equal("a: b # c", again["e"].AsText(""));
    }

    private static YamlMapping Parse(string text)
    {
        var log = new FaultLog();
        var root = YamlReader.Parse(text, "f", log);
        log.ThrowIfFaulty();
        return root.AsMapping("the file");
    }

    private static string Refusal(string text) => Assert.Throws<InputException>(() => Parse(text)).Message;
}
