using TestStation.Sequencer;

namespace TestStation.Application;

/// <summary>Stands in for the person at a simulated bench, who finds nothing wrong and has no cloth.</summary>
internal sealed class SimulatedOperator : IOperatorDialog
{
    public void Tell(Message instruction)
    {
        // The simulated finger goes to each mark by itself.
    }

    public Task<bool> AskAsync(Message question, CancellationToken cancel) => Task.FromResult(true);

    public Task<bool> WipeAsync(Message reason, CancellationToken cancel) => Task.FromResult(false);

    public Task<IReadOnlyList<Defect>> EnterDefectsAsync(IReadOnlyList<DefectKind> kinds, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<Defect>>([]);
}
