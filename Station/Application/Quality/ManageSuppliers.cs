namespace TestStation.Application;

/// <summary>The plant's list of suppliers. Once it has any, lots are opened only for those.</summary>
internal sealed class ManageSuppliers(Databases databases, CentralLink link)
{
    private SupplierStore Suppliers => (databases.HasCentre ? databases.Centre : databases.Own).Suppliers;

    public IReadOnlyList<string> Listed() => databases.HasCentre || databases.Exists ? Suppliers.Listed() : [];

    /// <summary>The names that lots have been opened with.</summary>
    public IReadOnlyList<string> Used(bool simulated) =>
        databases.HasCentre || databases.Exists ? Suppliers.Used(simulated) : [];

    /// <returns>The name as the list has it; or as it is given, while there is no list.</returns>
    /// <exception cref="InputException">There is a list, and it is not on it.</exception>
    public string Resolve(string name) => databases.Lots.Suppliers.Resolve(name);

    /// <summary>What to point out about a name that no lot has had.</summary>
    public Message? CautionAbout(Source source) =>
        databases.Lots.Suppliers.CautionAbout(source.Supplier, source.Simulated);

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
