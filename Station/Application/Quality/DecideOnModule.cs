namespace TestStation.Application;

/// <summary>The ways in which QA settles a module's fault. The records store the audit entry with each.</summary>
internal sealed class DecideOnModule(DecidingRecords records)
{
    /// <param name="seen">The module as the actor had it before them.</param>
    /// <param name="runId">By default, the run whose fault or doubt its status rests on.</param>
    public ModuleRecord Void(ModuleRecord seen, Guid? runId, string? reason, Actor actor)
    {
        var isTroubled = seen.Standing.Status is ModuleStatus.Fail or ModuleStatus.Hold;
        runId ??= isTroubled ? seen.Standing.RunId : null;
        return Decide(actor, modules => modules.Void(seen.Serial, seen.Simulated, runId, actor.Decides(reason)));
    }

    /// <param name="seen">The module as the actor had it before them. If it has been tested since, this is refused.</param>
    public ModuleRecord RecordRework(ModuleRecord seen, string? reason, Actor actor) =>
        Decide(actor, modules =>
            modules.RecordRework(seen.Serial, seen.Simulated, seen.Runs.Count, actor.Decides(reason))
        );

    /// <param name="seen">The module as the actor had it before them. If it has been tested since, this is refused.</param>
    public ModuleRecord Uphold(ModuleRecord seen, string? reason, Actor actor) =>
        Decide(actor, modules => modules.Uphold(seen.Serial, seen.Simulated, seen.Runs.Count, actor.Decides(reason)));

    private ModuleRecord Decide(Actor actor, Func<ModuleStore, ModuleRecord> decide)
    {
        actor.Require(Right.DecideQuality);
        return records.Decide(database => decide(database.Modules));
    }
}
