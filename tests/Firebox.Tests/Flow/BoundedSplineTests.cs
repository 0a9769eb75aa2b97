using Firebox.Flow.States;

namespace Firebox.Tests.Flow;

public class BoundedSplineTests
{
    [Fact]
    public void Rough_data_is_met_without_overshoot_and_with_two_continuous_derivatives()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 100; trial++)
        {
            double[] positions = [.. Enumerable.Range(0, 8).Select(node => node + 0.9 * random.NextDouble())];
            double[] values =
                [.. positions.Select(x => trial % 2 == 0 ? random.Next(3) : x + 0.9 * random.NextDouble() + (x > 4 ? 20 : 0))];
            var spline = new BoundedSpline(positions, values);
            for (var piece = 0; piece < 7; piece++)
            {
                var rise = values[piece + 1] - values[piece];
                var samples = Enumerable.Range(0, 21).Select(step => At(spline, piece, step / 20.0)).ToList();
                Assert.Equal(values[piece], samples[0]);
                Assert.Equal(values[piece + 1], samples[^1], 1e-13);
                Assert.All(samples.Zip(samples.Skip(1)), pair => Assert.True((pair.Second - pair.First) * rise >= -1e-13));
                Assert.All(samples, sample => Assert.True(rise != 0 || sample == values[piece]));
                if (piece == 0)
                    continue;
                var left = Derivatives(spline, piece - 1, 1, positions[piece] - positions[piece - 1]);
                var right = Derivatives(spline, piece, 0, positions[piece + 1] - positions[piece]);
                Assert.Equal(left.Slope, right.Slope, 1e-3);
                Assert.Equal(left.Curvature, right.Curvature, 1e-2);
            }
        }
    }

    [Fact]
    public void A_smooth_front_converges_at_third_order_or_better()
    {
        Assert.True(Error(40) / Error(80) > 7.5);

        static double Error(int pieces)
        {
            double[] positions = [.. Enumerable.Range(0, pieces + 1).Select(node => Math.Sinh(4.0 * node / pieces - 2))];
            var spline = new BoundedSpline(positions, [.. positions.Select(Math.Tanh)]);
            return Enumerable.Range(0, pieces).Max(piece =>
                Math.Abs(At(spline, piece, 0.3) - Math.Tanh(double.Lerp(positions[piece], positions[piece + 1], 0.3))));
        }
    }

    private static double At(BoundedSpline spline, int piece, double share) =>
        spline.Evaluate([.. Enumerable.Repeat(piece, Lanes.Count)], Splat(share))[0];

    private static (double Slope, double Curvature) Derivatives(BoundedSpline spline, int piece, double share, double width)
    {
        const double Step = 1e-4;
        var (before, middle, after) =
            (At(spline, piece, share - Step), At(spline, piece, share), At(spline, piece, share + Step));
        return ((after - before) / (2 * Step * width), (after - 2 * middle + before) / Math.Pow(Step * width, 2));
    }
}
