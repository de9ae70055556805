namespace TestStation.Sequencer;

/// <summary>Asks the operator the recipe's questions, to each of which a good module gets "yes".</summary>
internal sealed class PromptStep(Rig rig, IReadOnlyList<VisualCheck> checks) : IStep
{
    public IReadOnlyList<Measurement> Declares { get; } =
    [.. checks.Select(check => Declare.Flag(check.Name, Message.Term(check.Question), expected: true, check.Rule))];

    public async Task RunAsync(StepContext step)
    {
        foreach (var question in Declares)
        {
            var answer = await step.WaitForPersonAsync(cancel => rig.Dialog.AskAsync(question.Label, cancel));
            step.Set(question.Name, answer);
        }
    }
}
