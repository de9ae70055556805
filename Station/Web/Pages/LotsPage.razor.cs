using TestStation.Records;

namespace TestStation.Station.Web.Pages;

public partial class LotsPage
{
    private const int PageSize = 25;

    private List<Lot> lots = [];
    private List<string> parts = [];
    private int mostShown = PageSize;

    private string name = "";
    private int? size;
    private string? part;
    private string supplier = "";
    private string resubmits = "";
    private string serials = "";
    private bool inspectAll;
    private bool simulated;

    private protected override void Load()
    {
        parts = [.. Catalog.Parts];
        part ??= parts[0];
        lots = [.. Lots.Names().Reverse().Take(mostShown).Select(Lots.Get)];
    }

    private string ProgressOf(Lot lot) => lot.Size is null ? $"{lot.Tested}" : T($"{lot.Tested} of {lot.SampleSize}");

    private Task ShowOlderAsync() => ActAsync(() => mostShown += PageSize);

    private void Open()
    {
        var listed = Names
            .Narrow(serials)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var order = new LotOrder(Names.Narrow(name).Trim(), size ?? 0, supplier)
        {
            Simulated = Station.Nest?.IsSimulated ?? simulated,
            InspectAll = inspectAll,
            Serials = listed.Length > 0 ? listed : null,
            Resubmits = string.IsNullOrWhiteSpace(resubmits) ? null : resubmits.Trim(),
        };
        var lot = OpenLot.Run(order, Catalog.Part(part!), Actor);
        Navigation.NavigateTo(LotPage.AddressOf(lot.Name), forceLoad: true);
    }
}
