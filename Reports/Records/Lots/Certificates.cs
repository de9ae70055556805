namespace TestStation.Records;

/// <summary>Issues and finds a lot's certificates, within one transaction.</summary>
internal sealed class Certificates(Database database, StationContext context)
{
    // What fits the page.
    private const int LongestText = 80;

    public Certificate Issue(string name, string customer, string order, string by)
    {
        var lot = new LotReader(context).Load(name);
        CheckMayCertify(lot);
        customer = customer.Trim();
        order = order.Trim();
        CheckTexts(customer, order, by);

        var issued = Of(lot);
        if (issued.Find(earlier => earlier.Customer == customer && earlier.Order == order) is { } same)
        {
            return same;
        }

        var row = new CertificateRow(
            Guid.CreateVersion7(),
            lot.Id,
            issued.Count + 1,
            customer,
            order,
            by,
            database.Now
        );
        context.Add(row);
        var certificate = FromRow(lot, row);
        database.Trail.Add(context, by, Deed.CertificateIssued, $"{certificate.Number}: {customer}");
        return certificate;
    }

    public List<Certificate> Of(Lot lot) =>
        context
            .Certificates.Where(row => row.LotId == lot.Id)
            .OrderBy(row => row.Number)
            .ToList()
            .ConvertAll(row => FromRow(lot, row));

    private static void CheckMayCertify(Lot lot)
    {
        if (lot.IsShared)
        {
            throw new InputException(LotRefusals.DecidedAtCentre(lot.Name));
        }

        if (lot.ClosedAt is null || lot.Disposition is not (Disposition.Accepted or Disposition.Conceded))
        {
            throw new InputException(LotRefusals.NoCertificate(lot));
        }

        if (lot.UncountedFaults.Count > 0)
        {
            throw new InputException(LotRefusals.FaultsForbidCertificate(lot));
        }
    }

    private static void CheckTexts(string customer, string order, string by)
    {
        string[] texts = [customer, order, by];
        var fit = texts.All(text => text.Length <= LongestText && !text.Any(char.IsControl));
        if (!fit || customer.Length == 0 || string.IsNullOrWhiteSpace(by))
        {
            throw new InputException(LotRefusals.CertificateNeedsNames(LongestText));
        }
    }

    private static Certificate FromRow(Lot lot, CertificateRow row) =>
        new($"{lot.Name}-C{row.Number}", row.Customer, row.Order, row.By, row.At.Utc());
}
