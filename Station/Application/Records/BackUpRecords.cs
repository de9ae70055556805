namespace TestStation.Application;

internal sealed class BackUpRecords(Databases databases, DataFolder folder, TimeProvider time)
{
    /// <summary>Copies the database, while tests go on.</summary>
    /// <param name="file">By default, a new one in the data folder.</param>
    public (string File, int Runs) Take(string? file, Actor actor)
    {
        actor.Require(Right.ServiceStation);
        var database = databases.Existing;
        return Backups.Take(database, file is null ? null : OutputPaths.ForFile(file));
    }

    /// <summary>Puts a backup in the database's place. No process may have the database open, this one included.</summary>
    /// <returns>How many runs the station now has, and where the database that it had is kept.</returns>
    public (int Runs, string? Replaced) Restore(string file, Actor actor)
    {
        actor.Require(Right.ServiceStation);
        var restored = Backups.Restore(file, folder.Create(), time);
        databases.Own.Trail.Add(actor.Name, Deed.Restored, Path.GetFileName(file));
        return restored;
    }
}
