namespace TestStation.Sequencer;

// Members of release 0.1, in which every message was English text.

public partial interface IOperatorDialog
{
    void IOperator.Tell(string instruction) => Tell(Message.Stored(instruction));

    Task<bool> IOperator.AskAsync(string question, CancellationToken cancel) =>
        AskAsync(Message.Stored(question), cancel);

    Task<bool> IOperator.WipeAsync(string reason, CancellationToken cancel) =>
        WipeAsync(Message.Stored(reason), cancel);
}
