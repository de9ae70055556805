namespace TestStation.Sequencer;

/// <summary>Hands the English of each message to an operator that was written for release 0.1.</summary>
internal sealed class EnglishOperatorDialog(IOperator person) : IOperatorDialog
{
    public void Tell(Message instruction) => person.Tell(instruction.English);

    public Task<bool> AskAsync(Message question, CancellationToken cancel) => person.AskAsync(question.English, cancel);

    public Task<bool> WipeAsync(Message reason, CancellationToken cancel) => person.WipeAsync(reason.English, cancel);

    public Task<IReadOnlyList<Defect>> EnterDefectsAsync(IReadOnlyList<DefectKind> kinds, CancellationToken cancel) =>
        person.EnterDefectsAsync(kinds, cancel);
}
