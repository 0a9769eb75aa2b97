using Firebox.Chemistry;
using Firebox.Flow;
using Firebox.Formulas;
using Firebox.Text;

namespace Firebox.Tests.Formulas;

public class FormulaCompilerTests
{
    private static readonly Mechanism Gas = Mechanism.PerfectGas(1.4, 29, ["H2", "CH2(S)", "C3H5-A", "C4H71-3,4", "CO", "Co"]);

    private readonly FaultLog log = new();

    [Fact]
    public void Definitions_may_have_the_names_of_units()
    {
        Assert.Equal(
            3 * 5 + 0.002 * 7, Compile("3 m/s * g + 2 g/mol * s", FormulaScope.Constant, "g: 5", "s: m", "m: 7").ConstantValue);
        Assert.Empty(log.Warnings);
        Compile("1 atm*g", FormulaScope.Constant, "g: 5");
        Assert.Contains("'g' is read here as a unit", Assert.Single(log.Warnings));
    }

    [Fact]
    public void Definitions_that_double_at_each_step_are_expanded_once()
    {
        string[] chain = ["a0: x", .. Enumerable.Range(1, 150).Select(n => $"a{n}: a{n - 1} + a{n - 1}")];
        Assert.Equal(Math.Pow(2, 150), Compile("a150", FormulaScope.SpaceAndTime, chain).Evaluate(FormulaPoint.At(1))[0]);
    }

    [Theory]
    [InlineData("b", "cycle: a -> b -> a", "a: b + 1", "b: a")]
    [InlineData("radios", "Did you mean 'radius'?", "radius: 1")]
    [InlineData("mach > 1", "both a field and a definition", "mach: 0.3")]
    [InlineData("Y(CH2(T))", "Did you mean 'CH2(S)'?")]
    [InlineData("Y(co)", "unknown species")]
    [InlineData("temprature", "Did you mean 'temperature'?")]
    [InlineData("z_velocity", "a 2D case has no field 'z_velocity'")]
    [InlineData("jump(grad(density))", "cannot be nested")]
    [InlineData("density > m", "'mean(...)', in the definition of 'm', cannot be used here", "m: mean(density)")]
    public void Bad_conditions_are_refused(string text, string expected, params string[] definitions) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Compile(text, FormulaScope.Cell, definitions)).Message);

    [Theory]
    [InlineData("temperature", "a monitor is one number")]
    [InlineData("at(pressure, 1)", "at takes 3 arguments, not 2")]
    [InlineData("at(pressure, 1 s, 0)", "wrong unit")]
    [InlineData("at(pressure, t, 0)", "must be a constant")]
    [InlineData("mean(density - mean(density))", "outside any other reduction")]
    public void Bad_monitors_are_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Compile(text, FormulaScope.Monitor)).Message);

    [Fact]
    public void A_lone_number_must_have_the_right_kind_of_unit()
    {
        var compiler = Compiler("late: -(2 mm)");
        Assert.Equal(2e-3, compiler.Compile(Source("2 ms"), FormulaScope.Constant, Quantity.Time).ConstantValue);
        var fault = Assert.Throws<InputException>(() => compiler.Compile(Source("late"), FormulaScope.Constant, Quantity.Time));
        Assert.Contains("it is a length (m), where a time (s) is expected", fault.Message);
    }

    [Fact]
    public void An_axis_that_the_case_lacks_is_zero_with_a_warning()
    {
        Assert.Equal(1, Compile("z + 1", FormulaScope.SpaceAndTime).ConstantValue);
        Assert.Contains("no z axis", Assert.Single(log.Warnings));
    }

    [Fact]
    public void Each_field_is_one_input()
    {
        var formula =
            Compile("Y(CH2(S)) + rate(C3H5-A) * y( ch2(s) ) + X(C4H71-3,4) + rho_Y(Co) + Temperature", FormulaScope.Cell);
        Assert.Equal(["Y(CH2(S))", "rate(C3H5-A)", "X(C4H71-3,4)", "rho_Y(Co)", "temperature"],
            formula.Inputs.Select(input => $"{input}"));
        Assert.Equal(2 + 3 * 2 + 5 + 7 + 11, formula.Evaluate(0, [2, 3, 5, 7, 11]));
        Assert.All(formula.Inputs, input => Assert.Equal(input, FieldName.Parse($"{input}", 2, Gas, default)));
    }

    [Fact]
    public void Reductions_and_differences_carry_their_inner_formulas()
    {
        var formula = Compile("at(pressure, 1 mm, w) / maximum(grad(2 * temperature)) + t", FormulaScope.Monitor, "w: 3");
        var (probe, peak) = ((ReductionInput)formula.Inputs[0], (ReductionInput)formula.Inputs[1]);
        Assert.Equal((Reduction.At, Reduction.Maximum), (probe.Kind, peak.Kind));
        Assert.Equal([1e-3, 3], probe.Position);
        var gradient = Assert.IsType<DifferenceInput>(Assert.Single(peak.Inner.Inputs));
        Assert.Equal(new FieldName(FieldKind.Temperature), Assert.Single(gradient.Inner.Inputs));
        Assert.Equal(600, gradient.Inner.Evaluate(0, [300]));
        Assert.Equal(12, formula.Evaluate(10, [6, 3]));
    }

    private static FormulaSource Source(string text) => new(text, new SourceLocation("case", 1, 1));

    private Formula Compile(string text, FormulaScope scope, params string[] definitions) =>
        Compiler(definitions).Compile(Source(text), scope);

    private FormulaCompiler Compiler(params string[] definitions) => new(
        2, definitions.Select(line => line.Split(": ")).ToDictionary(parts => parts[0], parts => Source(parts[1])),
        new FieldResolver(2, Gas), log);
}
