namespace TestStation.Application;

/// <summary>Sets aside the run that a unit counts by in its lot. The run stays on record.</summary>
internal sealed class VoidResult(DecidingRecords records)
{
    public Lot Run(string lotName, string serial, string reason, Actor actor)
    {
        actor.Require(Right.DecideQuality);
        return records.Decide(database => database.Lots.Void(lotName, serial, actor.Decides(reason)));
    }
}
