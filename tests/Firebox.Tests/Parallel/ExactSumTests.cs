using Firebox.Parallel;

namespace Firebox.Tests.Parallel;

public class ExactSumTests
{
    [Fact]
    public void Two_terms_round_as_the_processor_rounds_them()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20000; trial++)
        {
            var exponent = random.Next(-1080, 1024);
            var a = Math.ScaleB(random.NextDouble() - 0.5, exponent);
            var b = Math.ScaleB(random.NextDouble() - 0.5, exponent - random.Next(70));
            Assert.Equal(a + b, Sum(a, b).Value);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-300, 1e300, 1e-300, -1e300)]
    [InlineData(double.MaxValue, double.MaxValue, double.MaxValue, -double.MaxValue)]
    [InlineData(9007199254740994, 9007199254740992.0, 1.0, 1e-200)]
    [InlineData(double.PositiveInfinity, double.MaxValue, double.MaxValue)]
    [InlineData(double.NegativeInfinity, 1.0, double.NegativeInfinity)]
    [InlineData(double.NaN, double.PositiveInfinity, double.NegativeInfinity)]
    [InlineData(double.NaN, 1.0, double.NaN)]
    public void Nothing_is_lost_on_the_way(double expected, params double[] terms) => Assert.Equal(expected, Sum(terms).Value);

    [Fact]
    public void Terms_that_cancel_across_ranks_leave_the_rest()
    {
        var random = new Random(2);
        var large = Enumerable.Range(0, 500).Select(_ => Math.ScaleB(random.NextDouble(), random.Next(-200, 200))).ToArray();
        double[] terms = [.. large, -Math.PI, .. large.Select(term => -term)];
        random.Shuffle(terms);
        InProcessRanks.Run(3, 1, workers =>
        {
            var own = terms.Where((_, index) => index % 3 == workers.Ranks.Rank).ToArray();
            var sum = Sum(own[..100]);
            sum.Add(Sum(own[100..]));
            sum.AllReduce(workers.Ranks);
            Assert.Equal(-Math.PI, sum.Value);
        });
    }

    private static ExactSum Sum(params double[] terms)
    {
        var sum = new ExactSum();
        Array.ForEach(terms, sum.Add);
        return sum;
    }
}
