namespace TestStation.Application;

/// <summary>The plant's list of suppliers. Once it has any, lots are opened only for those.</summary>
internal sealed class ManageSuppliers(Databases databases, CentralLink link)
{
    private SupplierStore Suppliers => (databases.HasCentre ? databases.Centre : databases.Own).Suppliers;

    public IReadOnlyList<string> Listed() => databases.HasCentre || databases.Exists ? Suppliers.Listed() : [];

    /// <summary>The names that lots have been opened with.</summary>
    public IReadOnlyList<string> Used(bool simulated) =>
        databases.HasCentre || databases.Exists ? Suppliers.Used(simulated) : [];

    public void Add(string name, Actor actor)
    {
        actor.Require(Right.DecideQuality);
        link.SyncIfOnLine();
        Suppliers.Add(name, actor.Name);
    }

    public void Remove(string name, Actor actor)
    {
        actor.Require(Right.DecideQuality);
        link.SyncIfOnLine();
        Suppliers.Remove(name, actor.Name);
    }
}
