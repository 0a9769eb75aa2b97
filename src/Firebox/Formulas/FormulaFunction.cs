using MathNet.Numerics;

namespace Firebox.Formulas;

/// <summary>A mathematical function: how many arguments it takes, and how it adds its terms to a formula.</summary>
internal sealed record FormulaFunction(int FewestArguments, int MostArguments, Func<FormulaBuilder, int[], int> Build)
{
    public static IReadOnlyDictionary<string, FormulaFunction> All { get; } =
        new Dictionary<string, FormulaFunction>(StringComparer.OrdinalIgnoreCase)
        {
            ["if"] = new(3, 3, (builder, terms) => builder.Apply(Operation.If, terms[0], terms[1], terms[2])),
            ["abs"] = new(1, 1, (builder, terms) => builder.Apply(Operation.Abs, terms[0])),
            ["sqrt"] = new(1, 1, (builder, terms) => builder.Apply(Operation.Sqrt, terms[0])),
            ["pow"] = new(2, 2, (builder, terms) => builder.Apply(Operation.Power, terms[0], terms[1])),
            ["min"] = OfMany(Operation.Min),
            ["max"] = OfMany(Operation.Max),
            ["clamp"] = new(3, 3, (builder, terms) =>
                builder.Apply(Operation.Min, builder.Apply(Operation.Max, terms[0], terms[1]), terms[2])),
            ["cbrt"] = OfOne(Math.Cbrt),
            ["exp"] = OfOne(Math.Exp),
            ["log"] = OfOne(Math.Log),
            ["ln"] = OfOne(Math.Log),
            ["log2"] = OfOne(Math.Log2),
            ["log10"] = OfOne(Math.Log10),
            ["sin"] = OfOne(Math.Sin),
            ["cos"] = OfOne(Math.Cos),
            ["tan"] = OfOne(Math.Tan),
            ["asin"] = OfOne(Math.Asin),
            ["acos"] = OfOne(Math.Acos),
            ["atan"] = OfOne(Math.Atan),
            ["atan2"] = OfTwo(Math.Atan2),
            ["sinh"] = OfOne(Math.Sinh),
            ["cosh"] = OfOne(Math.Cosh),
            ["tanh"] = OfOne(Math.Tanh),
            ["sech"] = OfOne(x => 1 / Math.Cosh(x)),
            ["asinh"] = OfOne(Math.Asinh),
            ["acosh"] = OfOne(Math.Acosh),
            ["atanh"] = OfOne(Math.Atanh),
            ["erf"] = OfOne(SpecialFunctions.Erf),
            ["erfc"] = OfOne(SpecialFunctions.Erfc),
            ["floor"] = OfOne(Math.Floor),
            ["ceil"] = OfOne(Math.Ceiling),
            ["round"] = OfOne(x => Math.Round(x, MidpointRounding.AwayFromZero)),
            ["sign"] = OfOne(x => x > 0 ? 1 : x < 0 ? -1 : x),
            ["mod"] = OfTwo((x, period) => x - period * Math.Floor(x / period)),
            ["hypot"] = OfTwo(double.Hypot) with { MostArguments = 3 },
        };

    private static FormulaFunction OfOne(Func<double, double> function)
    {
        Func<double, double, double> ofFirst = (x, _) => function(x);
        return new(1, 1, (builder, terms) => builder.Call(ofFirst, terms[0]));
    }

    private static FormulaFunction OfTwo(Func<double, double, double> function) =>
        new(2, 2, (builder, terms) => terms.Aggregate((a, b) => builder.Call(function, a, b)));

    private static FormulaFunction OfMany(Operation operation) =>
        new(2, int.MaxValue, (builder, terms) => terms.Aggregate((a, b) => builder.Apply(operation, a, b)));
}
