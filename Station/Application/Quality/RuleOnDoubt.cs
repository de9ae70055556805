namespace TestStation.Application;

/// <summary>A person's word on a defect that is too close to call. The station's own verdict stays on record.</summary>
internal sealed class RuleOnDoubt(Databases databases)
{
    /// <summary>The verdict that a ruling would lead to; none while it lacks what its action needs.</summary>
    public static Verdict? Preview(StoredRun run, Ruling ruling)
    {
        try
        {
            var regraded = run.Result with { Grade = ruling.On(run.Result.Grade, run.Recipe) };
            return regraded.Verdict;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <param name="seen">The run as the reviewer had it before them. If another has ruled since, this is refused.</param>
    public StoredRun Run(StoredRun seen, Ruling ruling, Actor actor)
    {
        actor.Require(Right.DecideQuality);
        var signed = ruling with { By = actor.Name ?? "" };
        return databases.Existing.Reviews.Rule(seen.Summary.Id, signed, seen.Rulings.Count);
    }
}
