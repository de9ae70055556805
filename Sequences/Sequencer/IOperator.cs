namespace TestStation.Sequencer;

/// <summary>The person at the station. One who cannot answer throws a <see cref="BenchException"/>; silence is never a yes.</summary>
public interface IOperator
{
    void Tell(string instruction);

    Task<bool> AskAsync(string question, CancellationToken cancel);

    /// <summary>Whether the glass has been wiped, so that it is worth looking again.</summary>
    Task<bool> WipeAsync(string reason, CancellationToken cancel);

    /// <summary>What the operator sees of these kinds, with sizes.</summary>
    Task<IReadOnlyList<Defect>> EnterDefectsAsync(IReadOnlyList<DefectKind> kinds, CancellationToken cancel);
}

/// <summary>For showing progress. The run's verdict is not announced here: it is shown only once it is stored.</summary>
public sealed record RunListener(Action<string>? Started = null, Action<Attempt>? Ended = null);
