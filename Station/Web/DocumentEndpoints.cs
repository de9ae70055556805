using Microsoft.AspNetCore.Http.Features;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>Reports and exports, made from the records as they are asked for.</summary>
internal static class DocumentEndpoints
{
    public static string LinkTo(RunSummary run) => $"/reports/run/{run.Id}";

    public static string LinkTo(Lot lot) => $"/reports/lot?name={Uri.EscapeDataString(lot.Name)}";

    public static void Map(IEndpointRouteBuilder app, Backend backend)
    {
        static IResult Html(string html) => TypedResults.Content(html, "text/html; charset=utf-8");
        var (routes, lots) = (
            app.MapGroup("").RequireAuthorization(policy => policy.RequireRole(Menu.Qa)).ExcludeFromDescription(),
            backend.Office.Database
        );
        routes.MapGet("/reports/run/{id:guid}", (HttpContext http, Guid id) =>
            backend.FindRun(id) is { } run
                ? Html(Views.Of(run, ConsoleHost.LanguageOf(http.User)))
                : TypedResults.NotFound()
        );
        routes.MapGet("/reports/lot", (HttpContext http, string name) =>
            Html(Views.Of(lots.Lots.Get(name), lots, ConsoleHost.LanguageOf(http.User), LinkTo))
        );
        routes.MapGet("/reports/trend", (HttpContext http, string part, bool simulated, string period) =>
            Html(
                Views.Of(
                    Trend.Of(
                        backend.Records,
                        FilterOf(http.Request) with
                        {
                            Part = part,
                            Simulated = simulated,
                        },
                        Names.Parse<Period>(period, "period")
                    ),
                    ConsoleHost.LanguageOf(http.User)
                )
            )
        );
        routes.MapGet("/export/{format}", (HttpContext http, string format) =>
        {
            var (kind, filter) = (
                format == "json" ? (ExportFormat?)null : Names.Parse<ExportFormat>(format, "format"),
                FilterOf(http.Request)
            );
            http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
            return TypedResults.Stream(
                stream => Task.Run(() => ExportCommand.Write(kind, backend.Records.Runs.Stream(filter), stream)),
                "application/octet-stream",
                $"runs-{backend.Site.Time.GetLocalNow():yyyyMMdd-HHmm}.{(kind is ExportFormat.Junit or ExportFormat.Atml ? $"{kind.Value.Name()}.xml" : kind?.Name() ?? "json")}"
            );
        });
    }

    public static RunFilter FilterOf(string? serial, string? lot, string? part, string? from, string? to)
    {
        static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
        return new RunFilter(
            Lot: Given(lot),
            Part: Given(part),
            From: RunChoice.Midnight("from", Given(from), 0),
            Until: RunChoice.Midnight("to", Given(to), 1)
        )
        {
            SerialPiece = Given(serial),
        };
    }

    private static RunFilter FilterOf(HttpRequest request) =>
        FilterOf(
            request.Query["serial"],
            request.Query["lot"],
            request.Query["part"],
            request.Query["from"],
            request.Query["to"]
        );
}
