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

    /// <summary>What the operator sees of these kinds, with sizes.</summary>
    /// <param name="onEntered">
    /// Is given all the entries so far, each time they change and before the change is shown, so that a stop loses none.
    /// What it throws must end the dialog. A dialog that does not implement this gives its entries only at its end.
    /// </param>
    Task<IReadOnlyList<Defect>> EnterDefectsAsync(
        IReadOnlyList<DefectKind> kinds,
        Action<IReadOnlyList<Defect>> onEntered,
        CancellationToken cancel
    ) => EnterDefectsAsync(kinds, cancel);
}
