namespace TestStation.Sequencer;

/// <summary>
/// The person at the station. One who cannot answer throws a <see cref="BenchException"/>; silence is never a yes.
/// </summary>
/// <remarks>
/// This one is spoken to in English. <see cref="IOperatorDialog"/> gets messages, which it can translate.
/// </remarks>
public interface IOperator
{
    void Tell(string instruction);

    Task<bool> AskAsync(string question, CancellationToken cancel);

    /// <summary>Whether the glass has been wiped, so that it is worth looking again.</summary>
    Task<bool> WipeAsync(string reason, CancellationToken cancel);

    /// <summary>What the operator sees of these kinds, with sizes.</summary>
    Task<IReadOnlyList<Defect>> EnterDefectsAsync(IReadOnlyList<DefectKind> kinds, CancellationToken cancel);
}
