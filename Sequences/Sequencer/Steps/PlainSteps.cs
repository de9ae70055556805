namespace TestStation.Sequencer;

/// <summary>Steps that are all in the recipe: a query to an instrument, or questions to the operator.</summary>
internal static class PlainSteps
{
    public static Step Query(LiveRun run, string name, QueryPlan query) =>
        new([Step.Limited(name, name, query.Limit)], async step =>
        {
            await run.IdentifyAsync(query.Instrument, step.Cancel);
            step.Set(
                name,
                await run
                    .Rig.Bench.Session(query.Instrument)
                    .QueryNumberAsync(query.Command, query.Limit.Unit, step.Cancel)
            );
        });

    public static Step Ask(Rig rig, IReadOnlyList<VisualCheck> checks) =>
        new([.. checks.Select(check => Step.Flag(check.Name, check.Question, true, check.Rule))], async step =>
        {
            foreach (var check in checks)
            {
                step.Set(
                    check.Name,
                    await step.WaitForPersonAsync(cancel => rig.Operator.AskAsync(check.Question, cancel))
                );
            }
        });

    public static Step VisualChecks(Rig rig)
    {
        var questions = Ask(rig, rig.Recipe.VisualChecks);
        var kinds = Enum.GetValues<DefectKind>()
            .Where(kind => kind.IsEnteredByPerson() && rig.Recipe.Criteria.Covers(kind))
            .ToList();
        return questions with
        {
            Run = async step =>
            {
                await questions.Run(step);
                step.Defects.AddRange(
                    await step.WaitForPersonAsync(cancel => rig.Operator.EnterDefectsAsync(kinds, cancel))
                );
            },
        };
    }
}
