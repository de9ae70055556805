using TestStation.Records;

namespace TestStation.Station.Web.Pages;

public partial class LotsPage
{
    private const int PageSize = 25;

    private List<Lot> lots = [];
    private List<string> parts = [];
    private IReadOnlyList<string> listedSuppliers = [];
    private IReadOnlyList<string> usedSuppliers = [];
    private int mostShown = PageSize;

    private string name = "";
    private int? size;
    private string? part;
    private string supplier = "";
    private string resubmits = "";
    private string serials = "";
    private bool inspectAll;
    private bool simulated;

    private Message? caution;
    private string? cautionedSupplier;

    private bool IsSimulated => Station.Nest?.IsSimulated ?? simulated;

    /// <summary>It goes when the name is changed, so that a new name is looked at afresh.</summary>
    private Message? Caution => supplier == cautionedSupplier ? caution : null;

    private protected override void Load()
    {
        parts = [.. Catalog.Parts];
        part ??= parts[0];
        lots = [.. Lots.Names().Reverse().Take(mostShown).Select(Lots.Get)];
        listedSuppliers = Suppliers.Listed();
        usedSuppliers = Suppliers.Used(IsSimulated);
    }

    private string ProgressOf(Lot lot) => lot.Size is null ? $"{lot.Tested}" : T($"{lot.Tested} of {lot.SampleSize}");

    private Task ShowOlderAsync() => ActAsync(() => mostShown += PageSize);

    private void Open(bool insists)
    {
        var order = ReadOrder();
        var isPointedOut = insists && order.Supplier == cautionedSupplier;
        if (!isPointedOut && OpenLot.CautionAbout(order) is { } found)
        {
            caution = found;
            cautionedSupplier = order.Supplier;
            return;
        }

        var lot = OpenLot.Run(order, Catalog.Part(part!), Actor);
        Navigation.NavigateTo(LotPage.AddressOf(lot.Name), forceLoad: true);
    }

    private LotOrder ReadOrder()
    {
        var listed = Names
            .Narrow(serials)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new LotOrder(Names.Narrow(name).Trim(), size ?? 0, supplier)
        {
            Simulated = IsSimulated,
            InspectAll = inspectAll,
            Serials = listed.Length > 0 ? listed : null,
            Resubmits = string.IsNullOrWhiteSpace(resubmits) ? null : resubmits.Trim(),
        };
    }
}
