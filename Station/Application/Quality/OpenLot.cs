namespace TestStation.Application;

/// <summary>Gives a lot its sampling plan and its random draw. The records store the audit entry with it.</summary>
internal sealed class OpenLot(Databases databases, CentralLink link)
{
    public Lot Run(LotOrder order, Recipe recipe, Actor actor)
    {
        actor.Require(Right.OpenLots);
        var database = databases.HasCentre ? databases.Centre : databases.Own;

        // Runs that have named the lot go to the centre first, and the station has its plan afterwards.
        link.SyncIfOnLine();
        var lot = database.Lots.Open(order with { By = actor.Name }, recipe);
        link.SyncIfOnLine();
        return lot;
    }
}
