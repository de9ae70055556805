using System.Security.Claims;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;
using TestStation.Records;

namespace TestStation.Station.Web;

internal sealed record ErrorJson(string Error);

internal sealed record RunRequest(
    string Serial,
    string? Lot = null,
    string? Part = null,
    bool Retest = false,
    string? Fault = null
);

internal sealed record LotRequest(
    string Lot,
    string Part,
    int Size,
    string Supplier = "",
    bool All = false,
    IReadOnlyList<string>? Serials = null,
    string? Resubmits = null,
    bool? Simulated = null
);

internal sealed record StartedJson(Guid RunId, bool Running);

internal sealed record RunsJson(IEnumerable<RunSummaryJson> Runs, long? Next);

internal sealed record LotsJson(IEnumerable<LotJson> Lots, int? Next);

internal sealed record StationJson(
    string Station,
    bool Simulated,
    Activity Activity,
    Power Power,
    Guid? RunId,
    string? Question,
    int? Pending
);

/// <summary>For a factory's systems. Only a token is taken, never a cookie, so no web page can call it in a person's name.</summary>
internal static class Api
{
    private const int PageSize = 100;

    public static void AddTo(IServiceCollection services) =>
        services
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
            {
                var options = json.SerializerOptions;
                (
                    options.RespectNullableAnnotations,
                    options.RespectRequiredConstructorParameters,
                    options.NumberHandling
                ) = (true, true, JsonNumberHandling.Strict);
                // A misspelt "lot" must not test a module outside its lot.
                options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
                JsonShapes.Options.Converters.ToList().ForEach(options.Converters.Add);
            })
            .AddOpenApi(description =>
            {
                description.CreateSchemaReferenceId = type =>
                    Microsoft
                        .AspNetCore.OpenApi.OpenApiOptions.CreateDefaultSchemaReferenceId(type)
                        ?.Replace("Json", "");
                description.AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        document.Info.Title = "TestStation";
                        document.AddComponent<IOpenApiSecurityScheme>(
                            "token",
                            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                        );
                        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
                        return Task.CompletedTask;
                    }
                );
            });

    public static Task AdmitAsync(HttpContext http, RequestDelegate next, Backend backend)
    {
        if (
            $"{http.Request.Headers.Authorization}".Split(' ', 2) is [var scheme, var token]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            && backend.Gate.ByToken(token.Trim()) is { } program
        )
        {
            http.User = program;
            return next(http);
        }
        (http.Response.StatusCode, http.Response.Headers.WWWAuthenticate) = (401, "Bearer");
        return Task.CompletedTask;
    }

    public static void Map(IEndpointRouteBuilder app, Backend backend)
    {
        app.MapOpenApi().AllowAnonymous();
        var api = app.MapGroup("/api")
            .WithTags("TestStation")
            .WithMetadata([
                .. ((int[])[400, 401, 503]).Select(status => new ProducesResponseTypeMetadata(
                    status,
                    typeof(ErrorJson),
                    ["application/json"]
                )),
            ]);
        MapLots(api, backend);
        MapRuns(api, backend);
        api.MapGet("/station", () =>
            {
                var state = backend.Desk?.Board.State ?? new DeskState();
                return new StationJson(
                    backend.Records.Station,
                    backend.Desk?.IsSimulated == true,
                    state.Activity,
                    state.Power,
                    Running(backend),
                    state.Prompt?.Text,
                    backend.Line?.Backlog.Runs
                );
            })
            .WithName("getStation")
            .WithSummary("What the station is doing. A module may be moved only while power is off.");
    }

    private static Guid? Running(Backend backend) =>
        backend.Desk?.Board.State is { Activity: Activity.Testing } state ? state.RunId : null;

    private static void MapLots(RouteGroupBuilder api, Backend backend)
    {
        var office = backend.Office;
        static LotJson Shape(Lot lot) => JsonShapes.Of(lot, DocumentEndpoints.LinkTo(lot));
        api.MapGet("/lots", (int? before) =>
            {
                var names = office.Lots.List().Take(before ?? int.MaxValue).ToList();
                return new LotsJson(
                    [.. names.TakeLast(PageSize).Reverse().Select(office.Lots.Get).Select(Shape)],
                    names.Count > PageSize ? names.Count - PageSize : null
                );
            })
            .WithName("listLots")
            .WithSummary("Lots, newest first. Give 'next' as 'before' for the following page.");
        api.MapGet("/lots/{*lot}", Results<Ok<LotJson>, NotFound> (string lot) =>
                office
                    .Lots.List()
                    .FirstOrDefault(name =>
                        name == lot || name == lot.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)
                    )
                    is { } name
                    ? TypedResults.Ok(Shape(office.Lots.Get(name)))
                    : TypedResults.NotFound()
            )
            .WithName("getLot")
            .WithSummary("How a lot stands.");
        api.MapPost("/lots", (LotRequest request, ClaimsPrincipal user) =>
            {
                var lot = office.Open(
                    new LotOrder(
                        request.Lot,
                        request.Size,
                        request.Supplier,
                        request.Simulated ?? backend.Desk?.IsSimulated == true,
                        request.All,
                        request.Serials?.Select(serial => serial ?? "").ToList(),
                        request.Resubmits,
                        user.Identity!.Name
                    ),
                    backend.Site.Catalog.Part(request.Part)
                );
                return TypedResults.Created($"/api/lots/{Uri.EscapeDataString(lot.Name)}", Shape(lot));
            })
            .WithName("openLot")
            .WithSummary("Opens a lot, and gives its plan and its draw.");
    }

    private static void MapRuns(RouteGroupBuilder api, Backend backend)
    {
        var runs = backend.Records.Runs;
        api.MapGet("/runs", (string? serial, string? lot, string? part, string? station, long? before) =>
            {
                var page = runs.Latest(new(serial, lot, part) { Station = station }, PageSize, before);
                return new RunsJson(
                    page.Where(run => run.FinishedAt is not null).Select(JsonShapes.Of),
                    page.Count == PageSize ? page[^1].Number : null
                );
            })
            .WithName("listRuns")
            .WithSummary("Runs that have ended, newest first. Give 'next' as 'before' for the following page.");
        api.MapGet("/runs/{runId:guid}", Results<Ok<RunJson>, Accepted<StartedJson>, NotFound> (Guid runId) => Running(
                    backend
                ) == runId
                    ? Started(runId)
                : runs.Find(runId) is { } run
                    ? TypedResults.Ok(JsonShapes.Of(run, DocumentEndpoints.LinkTo(run.Summary)))
                : TypedResults.NotFound())
            .WithName("getRun")
            .WithSummary("A run's result; 202 while it is under way.");
        api.MapPost("/runs", async (RunRequest request, ClaimsPrincipal user) =>
            {
                var reception = backend.Reception
                    ?? throw new InputException("The central console has no bench; start the run at a station");
                var job = request is { Lot: null, Part: null }
                    ? throw new InputException("Give a lot or a part")
                    : reception.JobFor(request.Lot, request.Part);
                var fault =
                    request.Fault is null || backend.Desk!.HasSimulator
                        ? Simulation.FaultNamed(request.Fault, job.Recipe)
                        : throw new InputException("A fault needs 'serve --simulate'");
                return Started(
                    await reception.StartAsync(
                        job,
                        request.Serial,
                        user.Identity!.Name!,
                        request.Retest,
                        attended: false,
                        fault
                    )
                );
            })
            .Produces<ErrorJson>(409)
            .WithName("startRun")
            .WithSummary(
                "Starts a run. 409 if the station is busy, or if the module was tested before and 'retest' is not set."
            );
        api.MapPost(
                "/runs/{runId:guid}/stop",
                Results<Accepted<StartedJson>, NotFound> (Guid runId, ClaimsPrincipal user) =>
                {
                    if (Running(backend) != runId)
                    {
                        return TypedResults.NotFound();
                    }
                    backend.Desk!.Stop(user.Identity!.Name!);
                    return Started(runId);
                }
            )
            .WithName("stopRun")
            .WithSummary("Stops the run that is under way; it is stored as aborted.");
    }

    private static Accepted<StartedJson> Started(Guid id) =>
        TypedResults.Accepted($"/api/runs/{id}", new StartedJson(id, true));
}
