using Firebox.Formulas;
using Firebox.Text;

namespace Firebox.Tests.Formulas;

public class FormulaTests
{
    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", 6.5)]
    [InlineData("8 / 4 / 2 - 1 - 1", -1)]
    [InlineData("-x^2", -9)]
    [InlineData("2^-1", 0.5)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-x**2 * 512", 1)]
    [InlineData("y^3 + y^-2 + y^x + y^0", -14.75)]
    [InlineData("2 * -x - -1", -5)]
    [InlineData("−x × 2", -6)]
    [InlineData(".5 + 5. + 1d-1 * 10 + 1E1", 16.5)]
    [InlineData("1 < x < 2", 0)]
    [InlineData("1 < x <= 3", 1)]
    [InlineData("x > 1 or y > 0 and z > 9", 1)]
    [InlineData("not x == 3 OR not not y != 0", 1)]
    [InlineData("if(y > 0, sqrt(y), 7) + (if(y < 0, 1, log(y)))", 8)]
    [InlineData("min(x, y, z) + MAX(x, t) + clamp(x, 0, 1) + mod(y, 3) + sign(y)", 6)]
    [InlineData("exp(-1000 * x) + hypot(x, 4) + erf(0) + cos(pi)", 4)]
    [InlineData("10 us", 1e-5)]
    [InlineData("10 µs", 1e-5)]
    [InlineData("10μs", 1e-5)]
    [InlineData("18.89 cm/s", 0.1889)]
    [InlineData("1 atm*(1 + x)", 405300)]
    [InlineData("6 m/x", 2)]
    [InlineData("x / 2 mm", 1500)]
    [InlineData("2 m*min(x, 1)", 2)]
    [InlineData("1 g/cm^3 + 1 g/cm3 + 1 kg/m³", 2001)]
    [InlineData("2 kg/(m*s) + 1 Pa.s + 1 Pa·s", 4)]
    [InlineData("2 1/ms + 1 s^-1", 2001)]
    [InlineData("1.5 h + 2 min", 5520)]
    [InlineData("x > 1 mm and y < 0", 1)]
    public void Formulas_read_as_in_mathematics(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse(text).Evaluate(FormulaPoint.At(3, -2, 0.5, 7))[0]);

    [Theory]
    [InlineData("", "1:1: expected a number")]
    [InlineData("1 +", "1:4: the formula ends too soon")]
    [InlineData("2 * sin(x", "1:8: this '(' is never closed")]
    [InlineData("x)", "1:2: this ')' closes nothing")]
    [InlineData("0,5", "decimal comma")]
    [InlineData("exp(0,5)", "decimal comma")]
    [InlineData("1 + sinn(x)", "1:5: unknown function 'sinn'. Did you mean 'sin'?")]
    [InlineData("2 atmm", "1:3: unknown unit 'atmm'. Did you mean 'atm'?")]
    [InlineData("2 pi", "put '*' before it")]
    [InlineData("2 (x)", "operator such as '*' is missing")]
    [InlineData("(1 + x) mm", "must follow a number")]
    [InlineData("2 m / s", "must follow its number")]
    [InlineData("25 °C", "kelvin")]
    [InlineData("x = 1", "'=='")]
    [InlineData("1 / 0", "not a finite number")]
    [InlineData("x * 1e999", "too large")]
    [InlineData("T", "unknown name 'T'")]
    [InlineData("System.IO.File(1)", "unexpected '.'")]
    public void Faults_name_their_place_and_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Formula.Parse(text)).Message);

    [Fact]
    public void A_lane_depends_only_on_its_own_point()
    {
        var formula = Formula.Parse("if(x > 0, log(x), exp(x)) * sin(1e9 * x) + x^5");
        var point = new FormulaPoint { X = Lanes.Indices * 400 - 0.5 };
        for (var lane = 0; lane < Lanes.Count; lane++)
            Assert.Equal(formula.Evaluate(FormulaPoint.At(point.X[lane]))[0], formula.Evaluate(point)[lane]);
    }

    [Fact]
    public void Constants_fold_and_time_is_noticed()
    {
        Assert.Equal(2, Formula.Parse("if(1 < 2, sqrt(4), t)").ConstantValue);
        Assert.True(Formula.Parse("x * t").DependsOnTime);
        Assert.False(Formula.Parse("if(0, t, x)").DependsOnTime);
    }

    [Fact]
    public void Evaluation_allocates_nothing()
    {
        var formula = Formula.Parse("tanh(x) * erf(y) + x^t");
        var point = FormulaPoint.At(0.3, 0.8, 0, 2);
        formula.Evaluate(point);
        var before = GC.GetAllocatedBytesForCurrentThread();
        formula.Evaluate(point);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Random_expressions_agree_with_direct_arithmetic()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var (text, value) = Expression(5);
            Assert.Equal(value, Formula.Parse(text).Evaluate(FormulaPoint.At(0.7, -1.3))[0]);
        }

        (string, double) Expression(int depth)
        {
            if (depth == 0)
                return new[] { ("x", 0.7), ("y", -1.3), ("2.5", 2.5) }[random.Next(3)];
            var ((a, first), (b, second)) = (Expression(depth - 1), Expression(random.Next(depth)));
            return random.Next(5) switch
            {
                0 => ($"({a} + {b})", first + second),
                1 => ($"({a} - {b})", first - second),
                2 => ($"({a} * {b})", first * second),
                3 => ($"sin({a})", Math.Sin(first)),
                _ => ($"if({a} < {b}, {b}, -{a})", first < second ? second : -first),
            };
        }
    }

    [Fact]
    public void Long_formulas_work_and_deep_ones_are_refused()
    {
        Assert.Equal(5000, Formula.Parse(string.Join('+', Enumerable.Repeat("x", 5000))).Evaluate(FormulaPoint.At(1))[0]);
        Assert.Equal(1, Formula.Parse(new string('(', 100) + "1" + new string(')', 100)).ConstantValue);
        Assert.Contains("limit",
            Assert.Throws<InputException>(() => Formula.Parse(new string('(', 101) + "1" + new string(')', 101))).Message);
    }
}
