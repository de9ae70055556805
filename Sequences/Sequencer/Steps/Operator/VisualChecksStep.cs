namespace TestStation.Sequencer;

/// <summary>Asks the recipe's visual checks, and then for the defects that only a person can see.</summary>
internal sealed class VisualChecksStep(Rig rig) : IStep
{
    private readonly PromptStep questions = new(rig, rig.Recipe.VisualChecks);

    public IReadOnlyList<Measurement> Declares => questions.Declares;

    public async Task RunAsync(StepContext step)
    {
        await questions.RunAsync(step);

        var kinds = Enum.GetValues<DefectKind>()
            .Where(kind => kind.IsEnteredByPerson() && rig.Recipe.Criteria.Covers(kind))
            .ToList();
        var defects = await step.WaitForPersonAsync(cancel => rig.Dialog.EnterDefectsAsync(kinds, cancel));
        step.Defects.AddRange(defects);
    }
}
