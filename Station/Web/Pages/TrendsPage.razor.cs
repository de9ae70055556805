using Microsoft.AspNetCore.Components;
using TestStation.Records;

namespace TestStation.Station.Web.Pages;

public partial class TrendsPage
{
    private const int DaysShownAtFirst = 30;

    private List<Subject> subjects = [];
    private Subject? chosen;
    private Trend? trend;

    [SupplyParameterFromQuery]
    private string? Of { get; set; }

    [SupplyParameterFromQuery(Name = "period")]
    private string? PeriodName { get; set; }

    [SupplyParameterFromQuery]
    private string? From { get; set; }

    [SupplyParameterFromQuery]
    private string? To { get; set; }

    private protected override void Load()
    {
        PeriodName ??= Period.Day.Name();
        From ??= $"{Clock.GetLocalNow().AddDays(-DaysShownAtFirst):yyyy-MM-dd}";
        subjects = [.. Runs.Parts().Select(kind => new Subject(kind.Part, kind.Simulated))];
        chosen = subjects.Find(subject => subject.Key == Of)
            ?? subjects.Find(subject => subject.Simulated == Station.IsSimulated)
            ?? subjects.FirstOrDefault();
        if (chosen is null)
        {
            return;
        }

        var search = new RunSearch(Serial: null, Lot: null, chosen.Part, From, To);
        var filter = search.ToFilter() with { Simulated = chosen.Simulated, Purpose = Purpose.Production };
        if (Runs.Any(filter))
        {
            trend = Runs.TrendOf(filter, Names.Parse<Period>(PeriodName, "period"));
        }
    }

    private string TitleOf(Subject subject) => subject.Simulated ? $"{subject.Part} ({T("simulated")})" : subject.Part;

    private string ReportAddress(Trend shown)
    {
        var query = new Dictionary<string, string?>
        {
            ["part"] = shown.Part,
            ["simulated"] = shown.Simulated.ToString(),
            ["period"] = PeriodName,
            ["from"] = From,
            ["to"] = To,
        };
        return "/reports/trend" + QueryString.Create(query);
    }

    /// <summary>A part's real runs and its simulated ones never share a trend.</summary>
    private sealed record Subject(string Part, bool Simulated)
    {
        public string Key => Simulated ? $"{Part} simulated" : Part;
    }
}
