using Firebox.Validation.Flames;

namespace Firebox.Tests.Runs.Flames;

public class UniformIgnitionTests
{
    public static TheoryData<int> Entries => [.. Enumerable.Range(0, IgnitionTrial.All.Count)];

    /// <summary>Without a number of steps, sound would allow a step of several delays.</summary>
    [Theory]
    [MemberData(nameof(Entries))]
    public void AUniformCaseIgnitesAsInCantera(int entry)
    {
        var mixture = IgnitionTrial.All[entry];
        var file =
            mixture.Mechanism == "li-dryer" ? "hydrogen" : Repository.Shared($"mechanisms/{mixture.Mechanism}/mechanism.yaml");
        foreach (var run in new[] { mixture.Run(file, 200), mixture.Run(file, null) })
        {
            Assert.Equal(1, run.Delay / mixture.Delay, 0.005);
            Assert.Equal(mixture.TemperatureAtTwiceDelay, run.Temperature, 1.0);
        }
        Assert.Equal(mixture.TemperatureAtTwiceDelay, mixture.Run(file, 10).Temperature, 5.0);
    }
}
