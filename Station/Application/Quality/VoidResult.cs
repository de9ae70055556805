namespace TestStation.Application;

/// <summary>Sets a unit's counted result aside, so that its next one counts. The run stays on record.</summary>
internal sealed class VoidResult(Databases databases, CentralLink link)
{
    public Lot Run(string lotName, string serial, string reason, Actor actor)
    {
        actor.Require(Right.DecideQuality);
        link.SyncIfOnLine();
        var lot = databases.Lots.Lots.Void(lotName, serial, actor.Decides(reason));
        link.SyncIfOnLine();
        return lot;
    }
}
