using Microsoft.AspNetCore.Components;
using TestStation.Records;
using TestStation.Station.Web.Parts;
using TestStation.Statistics;

namespace TestStation.Station.Web.Pages;

public partial class LotPage
{
    private Lot? lot;
    private IReadOnlyList<ClassSwitching> switching = [];
    private string concession = "";

    [SupplyParameterFromQuery]
    private string? Name { get; set; }

    private Lot Shown => lot!;

    private Source Source => new(Shown.Recipe.Part, Shown.Supplier, Shown.Simulated);

    private string DrawTitle =>
        Shown.DrawIsOfSerials ? T("Serials to pull, in order:") : T("Places in the lot to pull, in order:");

    private string? Concession =>
        Shown.Disposition == Disposition.Rejected && !string.IsNullOrWhiteSpace(concession) ? concession.Trim() : null;

    private string CloseVerb
    {
        get
        {
            if (Concession is not null)
            {
                return T("Release on concession");
            }

            return Shown.Disposition == Disposition.Accepted ? T("Close as accepted") : T("Close as rejected");
        }
    }

    private List<Choice> AwaitedStations => [.. Shown.Awaited.Select(station => new Choice(station, station))];

    /// <summary>The worst first, since those are what QA comes to void.</summary>
    private List<Choice> Voidable =>
        [
            .. from unit in Shown.Units
            where unit.Counted is not null
            orderby unit.Counted!.Verdict descending
            select new Choice(unit.Serial, $"{unit.Serial} · {T(unit.Counted!.Verdict.Name())}"),
        ];

    private List<Choice> AllowedSwitches =>
        [
            .. from current in switching
            from to in Enum.GetValues<Inspection>()
            where current.State.Allows(to)
            select new Choice($"{current.Class} {to}", $"{T(current.Class.ToString())} → {T(to.Name())}"),
        ];

    internal static string AddressOf(string name) => $"/lots/show?name={Uri.EscapeDataString(name)}";

    private protected override void Load()
    {
        lot = Lots.Get(Name ?? "");
        switching = Lots.SwitchingOf(Source);
    }

    private Task CloseAsync() => ActAsync(() => CloseLot.RunAsync(Shown.Name, Concession, Shown.Disposition, Actor));

    private Task LeaveOutAsync(ReasonedChoice given) =>
        ActAsync(() => CloseLot.LeaveStationOut(Shown.Name, given.Value, given.Reason, Actor));

    private Task VoidAsync(ReasonedChoice given) =>
        ActAsync(() => VoidResult.Run(Shown.Name, given.Value, given.Reason, Actor));

    private Task SwitchAsync(ReasonedChoice given) =>
        ActAsync(() =>
        {
            var words = given.Value.Split(' ');
            var defects = Names.Parse<Severity>(words[0], "class");
            var to = Names.Parse<Inspection>(words[^1], "severity");
            SwitchInspection.Run(Source, defects, to, given.Reason, Actor);
        });
}
