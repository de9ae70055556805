namespace TestStation.Records;

/// <summary>
/// The plant's list of suppliers. Inspection is tightened by supplier, so a new spelling must not pass for a new one.
/// </summary>
public sealed class SupplierStore
{
    private const int LongestName = 64;

    private readonly Database database;

    internal SupplierStore(Database database) => this.database = database;

    /// <summary>In alphabetical order. None until the plant lists any.</summary>
    public IReadOnlyList<string> Listed() => database.Read(Listed);

    /// <summary>The names that lots have been opened with, in alphabetical order.</summary>
    public IReadOnlyList<string> Used(bool simulated) =>
        database.Read(context =>
        {
            var lots = context.Lots.Where(lot => lot.Simulated == simulated).Select(lot => lot.Id);
            var cancelled = context.Closings.Where(row => row.Disposition == "cancelled").Select(row => row.LotId);
            var openings = context.Openings.Where(row => lots.Contains(row.LotId) && !cancelled.Contains(row.LotId));
            var names = openings.Select(row => row.Supplier).Where(name => name != "").Distinct().ToList();
            return names.DistinctBy(SupplierNames.KeyOf).Order(StringComparer.OrdinalIgnoreCase).ToList();
        });

    public void Add(string name, string? by) =>
        database.Write(context =>
        {
            name = name.Trim();
            if (name.Length is 0 or > LongestName || name.Any(char.IsControl))
            {
                throw new InputException(SupplierMessages.BadName(LongestName));
            }

            if (Listed(context).Find(listed => SupplierNames.AreSame(listed, name)) is { } same)
            {
                throw new InputException(SupplierMessages.ListedAlready(same));
            }

            Change(context, name, isListed: true);
            database.Trail.Add(context, by, Deed.SupplierListed, name);
        });

    /// <summary>Its lots and its switching state stay on record.</summary>
    public void Remove(string name, string? by) =>
        database.Write(context =>
        {
            var listed = Find(name, Listed(context));
            Change(context, listed, isListed: false);
            database.Trail.Add(context, by, Deed.SupplierDelisted, listed);
        });

    /// <returns>The name as the list has it; or as it is given, while there is no list.</returns>
    /// <exception cref="InputException">There is a list, and it is not on it.</exception>
    public string Resolve(string name)
    {
        var listed = Listed();
        return listed.Count == 0 ? name.Trim() : Find(name, listed);
    }

    /// <summary>What QA should know of a name that no lot has had yet, and that so begins on normal inspection.</summary>
    public Message? CautionAbout(string name, bool simulated)
    {
        var used = Used(simulated);
        if (used.Any(known => SupplierNames.AreSame(known, name)))
        {
            return null;
        }

        if (string.IsNullOrWhiteSpace(name))
        {
            return used.Count == 0 ? null : SupplierMessages.NoneNamed;
        }

        if (used.FirstOrDefault(known => SupplierNames.AreNear(known, name)) is { } near)
        {
            return SupplierMessages.Near(name, near);
        }

        return Listed().Count == 0 ? SupplierMessages.New(name) : null;
    }

    private static List<string> Listed(StationContext context) =>
        context
            .Suppliers.OrderBy(row => row.Position)
            .ThenBy(row => row.At)
            .AsEnumerable()
            .GroupBy(row => SupplierNames.KeyOf(row.Name), (_, changes) => changes.Last())
            .Where(row => row.Listed)
            .Select(row => row.Name)
            .Order(StringComparer.OrdinalIgnoreCase)
            .ToList();

    private static string Find(string name, IReadOnlyList<string> listed) =>
        listed.FirstOrDefault(known => SupplierNames.AreSame(known, name))
        ?? throw new InputException(SupplierMessages.NotListed(name, listed));

    private void Change(StationContext context, string name, bool isListed) =>
        context.Add(new SupplierRow(Guid.CreateVersion7(), context.Suppliers.Count(), name, isListed, database.Now));
}
