using System.Globalization;
using System.Text;
using Firebox.Cases;
using Firebox.Flow.Boundaries;
using Firebox.Flow.Convection;
using static Firebox.Tests.Cases.SampleCase;

namespace Firebox.Tests.Cases;

public class CaseReaderTests
{
    [Fact]
    public void A_case_is_read_with_its_defaults()
    {
        var read = With();
        Assert.Empty(read.Warnings);
        Assert.Equal(new GasDefinition(read.Gas.Mechanism, true, TransportChoice.MixtureAveraged, null, true), read.Gas);
        Assert.Equal([2e-3, 4e-3], read.Domain.Upper);
        Assert.Equal((true, false), (read.IsPeriodic(0), read.IsPeriodic(1)));
        Assert.Equal(101325, Assert.IsType<OutflowBoundary>(read.Boundaries[3]).Pressure.ConstantValue);
        Assert.Equal(new TimeDefinition(1e-5, null, null, 0.5, null, null, TimeMethod.Sdc, null, null), read.Time);
        Assert.Equal((2, 1), (read.Refinement.Conditions[0].Level, read.Refinement.Regions[0].Level));
        Assert.Equal((Reconstruction.WenoZ, 3), (read.Reconstruction, read.Output.CheckpointsKept));
        Assert.Equal(["pressure", "temperature", "x_velocity", "y_velocity", "Y(H2)"], read.Output.Fields.Take(5)
            .Select(field => $"{field}"));
        Assert.Equal(4 + 9 + 1, read.Output.Fields.Count);
    }

    [Fact]
    public void A_perfect_gas_has_its_molar_mass_in_kilograms_a_kilomole()
    {
        var gas = CaseReader.Load("kelvin-helmholtz", "gas.transport={viscosity: 2 mPa*s, prandtl: 1}").Gas;
        Assert.Equal([("dye", 1.0), ("clear", 1.0)], gas.Mechanism.Species.Select(species => (species.Name, species.MolarMass)));
        Assert.Equal((TransportChoice.Constant, new ConstantTransportDefinition(2e-3, 1, 0.7)), (gas.Transport, gas.Constants));
        Assert.Contains("Did you mean '29 g/mol'?", Assert.Single(CaseReader.Load("sod", "gas.molar-mass=29").Warnings));
    }

    [Theory]
    [InlineData("end: 10 us", "ends: 10 us", "case.yaml:28:3: unknown key 'ends' in time. Did you mean 'end'?")]
    [InlineData("end: 10 us", "end: 10 mm", "case.yaml:28:8: '10 mm' has the wrong unit")]
    [InlineData("end: 10 us", "end: x", "must be a constant")]
    [InlineData("  end: 10 us\n", "", "time needs 'end' or 'max-steps'")]
    [InlineData("  cfl: 0.5", "cfl: 0.5", "It belongs under 'time'")]
    [InlineData("cfl: 0.5", "cfl: 0,5", "decimal comma")]
    [InlineData("cfl: 0.5", "cfl: -1", "time.cfl must be positive, not -1")]
    [InlineData("cfl: 0.5", "End: 1", "repeated")]
    [InlineData("cfl: 0.5", "end: 1", "repeated")]
    [InlineData("cfl: 0.5", "method: rk5", "Did you mean 'rk4'?")]
    [InlineData("cfl: 0.5", "max-wall-time: 1:30", "such as '90 min' or 01:30:00")]
    [InlineData("  cfl: 0.5", "\tcfl: 0.5", "a tab")]
    [InlineData("H2: 0.3", "H3: 0.3", "case.yaml:13:9: unknown species 'H3' in boundaries.y-lower.X. Did you mean 'H2'?")]
    [InlineData("H2: 0.3", "H2: 0,3", "'0,3' has a decimal comma")]
    [InlineData("H2: 0.3", "H2:0.3", "put a space after the colon")]
    [InlineData("H2: 0.3", "H2: 0.3, h2: 0.1", "'h2' is repeated")]
    [InlineData("H2: 0.3", "H2: rest", "only one species")]
    [InlineData("H2: 0.3", "H2: 1.3", "leave N2 negative")]
    [InlineData("H2: 0.3", "H2: x / 1 mm - 1.5", "case.yaml:13:13: the fraction of H2 is -1.44717 at x = 5.28312E-05, y = 0.")]
    [InlineData("H2: 0.3", "H2: if(x < 1 mm, 0.3, 0)",
        "a comma inside {...} splits this formula. Put it in quotes: \"if(x < 1 mm, 0.3, 0)\"")]
    [InlineData("[0, speed]", "[0, max(speed, 1)]", "case.yaml:12:19: a comma inside [...] splits this formula")]
    [InlineData("[0, speed]", "[0, \"1 + sped\"]", "case.yaml:12:24: unknown name 'sped'. Did you mean 'speed'?")]
    [InlineData("[0, speed]", "[0, 5,5]", "decimal comma")]
    [InlineData("[0, speed]", "[speed]", "needs a list of 2 values")]
    [InlineData(
        "300 + 1e5 * y", "300 - 1e5 * y", "the temperature is -5.28312 at x = 5.28312E-05, y = 0.00305283. It must be positive")]
    [InlineData("300 + 1e5 * y", "sqrt(y - 1 mm)", "the temperature is not a number")]
    [InlineData("300 + 1e5 * y", "300 + mach", "only refinement conditions and monitors")]
    [InlineData("  temperature: 300 + 1e5 * y\n", "", "two of pressure, temperature and density, but has only pressure")]
    [InlineData("temperature: 300 + 1e5", "temp: 300 + 1e5", "Did you mean 'temperature'?")]
    [InlineData("  X: {O2: 0.21, N2: 0.79}\n", "", "needs a composition")]
    [InlineData("{O2: 0.21, N2: 0.79}", "{}", "every fraction is zero")]
    [InlineData("x: periodic", "x-lower: periodic\n  x-upper: wall", "only x-lower is periodic")]
    [InlineData("x: periodic", "x-lower: wall", "boundaries needs 'x-upper'")]
    [InlineData("x: periodic", "x: periodic\n  z: periodic", "a 2D case has no boundaries.z")]
    [InlineData("x: periodic", "x: outflow", "boundaries.x needs 'pressure'")]
    [InlineData("x: periodic", "x: {type: wall, velocity: [1, 0]}", "a wall can only slide")]
    [InlineData("x: periodic", "x: {temperature: 300}", "needs 'type'")]
    [InlineData("x: periodic", "x: symetry", "Did you mean 'symmetry'?")]
    [InlineData("[8, 16]", "[3, 16]", "domain.cells[0] must be at least 4, not 3")]
    [InlineData("[8, 16]", "[8.5, 16]", "a whole number")]
    [InlineData("[8, 16]", "[8, 1e30]", "at most")]
    [InlineData("[8, 16]", "[1e8, 1e8]", "over the limit")]
    [InlineData("[8, 16]", "[8, 4e8]", "2 levels make 1600000000 cells along y")]
    [InlineData("[8, 16]", "[8, 8, 8, 8]", "1, 2 or 3 counts")]
    [InlineData("[2 mm, 4 mm]", "[2 mm, -4 mm]", "must be above its lower")]
    [InlineData("lower: [0, 0], upper: [1 mm, 1 mm]", "lower: [1, 0], upper: [2, 1 mm]", "lies outside the domain")]
    [InlineData("peak:", "mass:", "already has a column 'mass'")]
    [InlineData("maximum(temperature)", "at(temperature, 1, 0)", "outside the domain")]
    [InlineData("speed: 5 m/s", "speed: 5 m/s\n  t: 1", "'t' cannot be defined")]
    [InlineData("speed: 5 m/s", "speed: a\n  a: b\n  b: a", "cycle: a -> b -> a")]
    [InlineData("speed: 5 m/s", "speed: 5 m/s\n  unused: 1 +", "ends too soon")]
    [InlineData("mechanism: hydrogen", "mechanism: hydrogn", "Did you mean 'hydrogen'?")]
    [InlineData("mechanism: hydrogen", "mechanism: hydrogen\n  gamma: 1.4", "cannot go with gas.mechanism")]
    [InlineData("mechanism: hydrogen", "gamma: 1\n  molar-mass: 1 g/mol", "above 1")]
    [InlineData("mechanism: hydrogen", "mechanism: hydrogen\n  transport: tran.dat", "goes in gas.transport-data")]
    [InlineData("mechanism: hydrogen", "mechanism: hydrogen\n  transport: 1.8e-5", "must be one of mixture-averaged")]
    [InlineData("temperature: 300 + 1e5", "T: 300 + 1e5", "unknown key 'T' in initial. Did you mean 'temperature'?")]
    [InlineData("outflow, pressure:", "outflow, P:", "Did you mean 'pressure'?")]
    [InlineData("output:", "output:\n  fields: [T]", "unknown field 'T'. Did you mean 'temperature'?")]
    [InlineData("output:", "output:\n  fields: [OH]", "Did you mean 'Y(OH)'?")]
    [InlineData("output:", "output:\n  fields: [X_H2O]", "Did you mean 'X(H2O)'?")]
    public void One_slip_gives_one_fault(string before, string after, string expected) =>
        Assert.Contains(expected, Assert.Single(Faults(() => Edited(before, after))));

    [Theory]
    [InlineData("N2: 0.79", "N2: 0.8", "the fractions sum to 1.01")]
    [InlineData("[0, speed]", "[0, -speed]", "points out of the domain")]
    [InlineData("jump(temperature) > 30", "jump(temperature)", "compares nothing")]
    [InlineData("[1 mm, 1 mm]", "[1, 1 mm]", "cut off at the edge")]
    [InlineData("  levels: 2\n", "", "nothing is refined")]
    [InlineData("levels: 2\n  where:\n    - jump(temperature) > 30", "levels: 2", "reaches level 2")]
    [InlineData("cfl: 0.5", "cfl: 0.5\n  dt: 1 ns", "no effect")]
    [InlineData("output:", "output:\n  plot-every: 100", "not a count of steps")]
    [InlineData("  pressure: 1 atm", "  pressure: 1", "initial.pressure is read in SI, as 1 Pa. Did you mean '1 atm'?")]
    [InlineData("pressure: 1 atm}", "pressure: 40}", "boundaries.y-upper.pressure is read in SI, as 40 Pa")]
    public void A_doubtful_case_gets_a_warning(string before, string after, string expected) =>
        Assert.Contains(expected, Assert.Single(Edited(before, after).Warnings));

    [Fact]
    public void A_low_pressure_with_its_unit_gets_no_warning() => Assert.Empty(With("initial.pressure=1 Pa").Warnings);

    [Theory]
    [InlineData("h", "1 + 2 mm/h")]
    [InlineData("N", "1 + 2 mm*N")]
    public void A_definition_that_is_swallowed_by_a_unit_gets_a_warning(string name, string formula) => Assert.Contains(
        $"'{name}' is read here as a unit", With($"define.{name}=4", $"define.speed={formula}").Warnings[0]);

    // Sound runs at 415 m/s in 30% hydrogen and 70% nitrogen at 300 K.
    [Fact]
    public void A_supersonic_inflow_without_a_pressure_gets_a_warning()
    {
        Assert.Contains("Mach 2 at y-lower", Assert.Single(With("define.speed=830").Warnings));
        Assert.Empty(With("define.speed=410").Warnings);
        Assert.Empty(With("define.speed=830", "boundaries.y-lower.pressure=1 atm").Warnings);
    }

    [Theory]
    [InlineData("temperature: 400")]
    [InlineData("velocity: [0, 1]")]
    public void A_wall_that_cannot_act_on_an_inviscid_gas_gets_a_warning(string key)
    {
        var wall = $"boundaries.x={{type: wall, {key}}}";
        Assert.Contains("has no effect", Assert.Single(With(wall, "gas.transport=none").Warnings));
        Assert.Empty(With(wall).Warnings);
        Assert.Empty(With("boundaries.x=wall", "gas.transport=none").Warnings);
    }

    [Fact]
    public void Every_fault_is_reported_in_one_go()
    {
        var text = SampleCase.Text.Replace("hydrogen", "nowhere.yaml").Replace("[8, 16]", "[2, 16]").Replace("> 30", ">")
            .Replace("cfl", "clf");
        Assert.Equal(["2", "6", "24", "29"], Faults(() => CaseReader.Read(CaseSource.FromText(text)))
            .Select(fault => fault.Split(':')[1]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("just words")]
    [InlineData("- a list")]
    public void Other_text_is_not_a_case(string text) =>
        Assert.Contains("a case file holds", Assert.Single(Faults(() => CaseReader.Read(CaseSource.FromText(text)))));

    [Theory]
    [InlineData("90", 90)]
    [InlineData("1.5 min", 90)]
    [InlineData("2h", 7200)]
    [InlineData("47:30:05", 171005)]
    [InlineData("1-00:00:01", 86401)]
    public void Wall_time_takes_units_or_a_clock(string text, double seconds) =>
        Assert.Equal(seconds, With($"time.max-wall-time={text}").Time.MaxWallTime!.Value.TotalSeconds);

    [Theory]
    [InlineData("utf-8", "tr-TR")]
    [InlineData("utf-16", "de-DE")]
    [InlineData("latin1", "sv-SE")]
    public void Encoding_letter_case_and_locale_do_not_matter(string encoding, string culture)
    {
        using var folder = new TemporaryFolder();
        var text = SampleCase.Text.Replace("10 us", "1d1 µs").Replace("initial", "INITIAL").Replace("periodic", "PERIODIC")
            .Replace("y-upper", "Y_Upper").Replace("O2", "o2").Replace("maximum", "MAXIMUM").ReplaceLineEndings("\r\n");
        File.WriteAllText(folder.PathOf("jet.yaml"), text, Encoding.GetEncoding(encoding));
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            var read = CaseReader.Load(folder.PathOf("jet.yaml"));
            Assert.Equal(("jet", With().Time, true), (read.Name, read.Time, read.IsPeriodic(0)));
            Assert.Equal(With().Initial.At(0).Density, read.Initial.At(0).Density);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void The_shared_cases_are_read_without_remark_and_their_copies_run_from_anywhere()
    {
        foreach (var path in Directory.GetFiles(Repository.Shared("cases")))
        {
            var read = CaseReader.Load(Path.GetRelativePath(".", path));
            Assert.DoesNotContain(read.Warnings, warning => warning.Contains(Path.GetFileName(path)));
            var copy = CaseReader.Read(CaseSource.FromText(read.Text, folder: Path.GetTempPath()));
            Assert.Equal((read.Text, read.Time, read.Initial.At(0).Density), (copy.Text, copy.Time, copy.Initial.At(0).Density));
        }
    }
}
