using Microsoft.AspNetCore.Components;
using TestStation.Quality;
using TestStation.Records;

namespace TestStation.Station.Web.Pages;

public partial class RunsPage
{
    private const int PageSize = 100;

    private static readonly (string Format, string Title)[] Exports =
    [
        ("xlsx", "Excel"),
        ("csv", "CSV"),
        ("json", "JSON"),
        ("junit", "JUnit"),
        ("atml", "ATML"),
    ];

    private IReadOnlyList<RunSummary> runs = [];
    private IReadOnlyDictionary<Guid, ModuleStanding> standings = new Dictionary<Guid, ModuleStanding>();
    private List<string> parts = [];

    [SupplyParameterFromQuery]
    private string? Serial { get; set; }

    [SupplyParameterFromQuery]
    private string? Lot { get; set; }

    [SupplyParameterFromQuery]
    private string? Part { get; set; }

    [SupplyParameterFromQuery]
    private string? From { get; set; }

    [SupplyParameterFromQuery]
    private string? To { get; set; }

    [SupplyParameterFromQuery]
    private string? Before { get; set; }

    private protected override void Load()
    {
        parts = [.. Runs.Parts().Select(kind => kind.Part).Distinct()];
        var search = new RunSearch(Serial, Lot, Part, From, To);
        runs = Runs.Latest(search.ToFilter(), PageSize, PlaceIn(Before));
        standings = Modules.StandingsOf(runs);
    }

    private string ExportAddress(string format) => $"/export/{format}{new Uri(Navigation.Uri).Query}";

    private IEnumerable<string> RemarksOn(RunSummary run)
    {
        if (run.Simulated)
        {
            yield return T("simulated");
        }

        if (run.Voided is not null)
        {
            yield return T("voided");
        }

        if (run.Purpose != Purpose.Production)
        {
            yield return T(run.Purpose.Name().Replace('-', ' '));
        }
    }
}
