namespace TestStation.Sequencer;

/// <summary>
/// The person at the station, who is spoken to in their own language. One who cannot answer throws a
/// <see cref="BenchException"/>; silence is never a yes.
/// </summary>
public partial interface IOperatorDialog : IOperator
{
    void Tell(Message instruction);

    Task<bool> AskAsync(Message question, CancellationToken cancel);

    /// <summary>Whether the glass has been wiped, so that it is worth looking again.</summary>
    Task<bool> WipeAsync(Message reason, CancellationToken cancel);
}
