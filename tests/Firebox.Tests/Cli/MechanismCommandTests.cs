using Firebox.Tests.Chemistry.Reading;

namespace Firebox.Tests.Cli;

public class MechanismCommandTests
{
    [Fact]
    public void The_summary_counts_species_and_reactions()
    {
        var (status, output, error) = FireboxTool.Run("mechanism", "hydrogen");
        Assert.Equal((0, ""), (status, error));
        Assert.Equal("""
            hydrogen: 9 species, 21 reactions
            Elements   H, O, N
            Species    H2, O2, H2O, H, O, OH, HO2, H2O2, N2
            Reactions  15 elementary, 4 three-body, 2 Troe falloff
            Thermo     all fits hold from 300 K to 3500 K
            Transport  data for every species

            """, output);
    }

    [Fact]
    public void Printed_states_are_valid_input_and_give_themselves()
    {
        using var folder = new TemporaryFolder();
        string Evaluate(string states) =>
            FireboxTool.Run("mechanism", "hydrogen", "--states", folder.Write("s.json", states)).Out;

        var first = Evaluate("[\n\t{\"temperature\":1200,\"pressure\":1e5,\"Y\":{\"H2\":0.1,\"O2\":0.9}}\n]");
        Assert.Contains("\"diffusivities\"", first);
        Assert.Equal(first, Evaluate(first));
    }

    [Fact]
    public void Every_faulty_state_is_reported_with_its_line()
    {
        using var folder = new TemporaryFolder();
        var (status, output, error) = FireboxTool.Run("mechanism", "hydrogen", "--states", folder.Write("s.json", """
            [{"temperature": -1, "pressure": 1e5, "Y": {"H2": 1}},
             {"temperature": 300, "pressure": 1e5, "Y": {"H20": 1}},
             {"temperature": 300, "Y": {"H2": 1}},
             {"temperature": 300, "pressure": 1e5, "Y": {}}]
            """));
        Assert.Equal((2, ""), (status, output));
        Assert.Equal(["1", "2", "3", "4"], error.Trim().Split('\n').Select(fault => fault.Split("s.json:")[1][..1]));
    }

    [Fact]
    public void Files_are_found_in_FIREBOX_DATA_before_CANTERA_DATA_and_warnings_go_to_standard_error()
    {
        using TemporaryFolder first = new(), second = new(), working = new();
        first.Write("gas.inp", "SPECIES H2 H2");
        second.Write("gas.inp", "SPECIES H H2 O2");
        second.Write("therm.dat", Samples.Thermo);
        var (status, output, error) = FireboxTool.RunProcess(
            ["mechanism", "gas.inp", "--thermo", "therm.dat"], working.Root,
            new() { ["FIREBOX_DATA"] = $"absent{Path.PathSeparator}{first.Root}", ["CANTERA_DATA"] = second.Root });
        Assert.Equal(0, status);
        Assert.StartsWith("gas.inp: 1 species", output);
        Assert.StartsWith("warning: ", error);
    }
}
