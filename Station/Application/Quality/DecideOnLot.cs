namespace TestStation.Application;

/// <summary>What QA may decide about a lot short of closing it. The records store the audit entry with each.</summary>
internal sealed class DecideOnLot(DecidingRecords records)
{
    public Lot TakeOut(string name, string serial, string? reason, Actor actor) =>
        Decide(actor, lots => lots.TakeOut(name, serial, actor.Decides(reason)));

    /// <param name="serials">The units with a defect outside the sample that the actor had before them.</param>
    public Lot Waive(string name, IReadOnlyList<string> serials, string? reason, Actor actor) =>
        Decide(actor, lots => lots.Waive(name, serials, actor.Decides(reason)));

    /// <param name="shown">The lot as the actor had it before them. If it has changed since, this is refused.</param>
    public Lot Waive(Lot shown, IReadOnlyList<string> serials, string? reason, Actor actor) =>
        Decide(actor, lots => lots.AsShown(shown).Waive(shown.Name, serials, actor.Decides(reason)));

    public Lot Hold(string name, string? reason, Actor actor) =>
        Decide(actor, lots => lots.Hold(name, actor.Decides(reason)));

    public Lot Release(string name, string? reason, Actor actor) =>
        Decide(actor, lots => lots.Release(name, actor.Decides(reason)));

    private Lot Decide(Actor actor, Func<LotStore, Lot> decide)
    {
        actor.Require(Right.DecideQuality);
        return records.Decide(database => decide(database.Lots));
    }
}
