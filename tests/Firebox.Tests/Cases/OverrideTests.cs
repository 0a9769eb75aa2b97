using Firebox.Cases;
using Firebox.Flow.Boundaries;
using Firebox.Flow.Convection;
using static Firebox.Tests.Cases.SampleCase;

namespace Firebox.Tests.Cases;

public class OverrideTests
{
    [Fact]
    public void Overrides_set_add_and_remove_keys_and_show_in_the_text()
    {
        var read = With(
            "domain.cells=[32, 32]", "domain.cells[1]=64", "Time.End=null", "time.max_steps=7", "scheme.reconstruction=linear");
        foreach (var definition in new[] { read, CaseReader.Read(CaseSource.FromText(read.Text)) })
        {
            Assert.Equal([32, 64], definition.Domain.Cells);
            Assert.Equal(
                (null, 7, Reconstruction.Linear), (definition.Time.End, definition.Time.MaxSteps, definition.Reconstruction));
        }
    }

    [Fact]
    public void List_items_are_changed_added_and_removed_by_index()
    {
        var read = With("refinement.where.1=mach >= 1", "refinement.where.1.level=1", "refinement.where.0=null",
            "refinement.regions[0].level=2");
        var condition = Assert.Single(read.Refinement.Conditions);
        Assert.Equal(("mach >= 1", 1, 2), (condition.When.Text, condition.Level, read.Refinement.Regions[0].Level));
    }

    [Fact]
    public void Taking_levels_away_caps_conditions_and_regions()
    {
        var read = With("refinement.levels=0");
        Assert.Equal((0, 0, 0), (read.Refinement.Conditions.Count, read.Refinement.Regions.Count, read.Warnings.Count));
        Assert.Equal(1, With("refinement.levels=1", "refinement.regions.0.level=5").Refinement.Regions[0].Level);
    }

    [Theory]
    [InlineData("Periodic Periodic Symmetry Symmetry", "boundaries.y=symmetry")]
    [InlineData("Wall Symmetry Inflow Outflow", "boundaries.x-lower=wall", "boundaries.x-upper=symmetry")]
    [InlineData("Wall Wall Inflow Outflow", "boundaries.x=wall", "boundaries.x-upper.temperature=400")]
    [InlineData("Periodic Periodic Inflow Outflow", "boundaries.y.pressure=2 atm")]
    public void An_axis_stands_for_both_faces(string expected, params string[] overrides) =>
        Assert.Equal(expected,
            string.Join(' ', With(overrides).Boundaries.Select(face => face.GetType().Name.Replace("Boundary", ""))));

    [Fact]
    public void Changing_one_face_leaves_the_other()
    {
        var read = With("boundaries.x={type: wall, temperature: 300}", "boundaries.x-upper.temperature=400");
        Assert.Equal([300, 400], read.Boundaries.OfType<WallBoundary>().Select(wall => wall.Temperature!.ConstantValue));
    }

    [Fact]
    public void A_key_displaces_its_rival()
    {
        var read = With("initial.Y={H2: 0.25, O2: rest}", "time.dt=1 ns");
        Assert.Equal(0.25, read.Initial.At(0).MassFractions[read.IndexOf("H2")]);
        Assert.Equal((null, 1e-9), (read.Time.Cfl, read.Time.Dt));
        Assert.Null(With("time.dt=1 ns", "time.cfl=0.3").Time.Dt);
    }

    [Theory]
    [InlineData("time.ennd=1", "unknown key 'ennd' in time. Did you mean 'end'?")]
    [InlineData("time.end=1 kg", "wrong unit")]
    [InlineData("time.end", "write KEY=VALUE")]
    [InlineData("time.end=", "write KEY=VALUE")]
    [InlineData("time.end.a=1", "has no key 'a'")]
    [InlineData("domain.cells.5=8", "has no item 5")]
    [InlineData("domain.cells.x=8", "is a list")]
    [InlineData("domain.cells=[8, 8", "bad YAML")]
    [InlineData("domain.cells=8,8", "a list goes in brackets")]
    [InlineData("initial.density=1", "Remove one")]
    [InlineData("initial.Y.H2=0.1", "both X and Y")]
    [InlineData("output.fields=[presure]", "Did you mean 'pressure'?")]
    public void A_fault_names_the_override(string text, string expected)
    {
        var fault = Assert.Single(Faults(() => With(text)));
        Assert.StartsWith($"--set {text}:", fault);
        Assert.Contains(expected, fault);
    }

    [Theory]
    [InlineData("define.sped=3", "no formula of the case uses 'sped'. Did you mean 'speed'?")]
    [InlineData("time.cfll=null", "no such key to remove")]
    public void An_override_that_does_nothing_gets_a_warning(string text, string expected) =>
        Assert.Contains(expected, Assert.Single(With(text).Warnings));
}
