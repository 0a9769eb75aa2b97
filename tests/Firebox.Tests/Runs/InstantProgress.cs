using Firebox.Runs;

namespace Firebox.Tests.Runs;

/// <summary>Acts between two steps, where <see cref="Progress{T}"/> would act later and on another thread.</summary>
internal sealed class InstantProgress(Action<RunProgress> act) : IProgress<RunProgress>
{
    public void Report(RunProgress value) => act(value);
}
