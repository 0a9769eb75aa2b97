namespace Firebox.Tests.Simd;

public class LaneMathTests
{
    [Fact]
    public void Exp_and_log_match_the_scalar_functions()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20000; trial++)
        {
            var x = (random.NextDouble() - 0.5) * (trial % 2 == 0 ? 1390 : 2);
            var y = Math.Exp(x);
            Assert.Equal(1, Exp(Splat(x))[0] / y, 1e-15);
            Assert.Equal(Math.Log(y), Log(Splat(y))[0], 1e-15 * Math.Abs(x));
        }
    }

    [Fact]
    public void Scalars_mix_with_lanes() => Assert.Equal(Splat(0.5), 1 / (3 - Splat(2) + 1));
}
