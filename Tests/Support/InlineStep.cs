using TestStation.Sequencer;

namespace TestStation.Support;

/// <summary>A step that a test writes where it needs it.</summary>
internal sealed class InlineStep(IReadOnlyList<Measurement> declares, Func<StepContext, Task> run) : IStep
{
    public IReadOnlyList<Measurement> Declares => declares;

    public Task RunAsync(StepContext step) => run(step);
}
