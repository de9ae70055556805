using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using TestStation.Records;

namespace TestStation.Station.Web;

internal static class RunEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/runs", List)
            .WithName("listRuns")
            .WithSummary("Runs that have ended, newest first. Give 'next' as 'before' for the following page.");
        api.MapGet("/runs/{runId:guid}", Get)
            .WithName("getRun")
            .WithSummary("A run's result; 202 while it is under way.");
        api.MapPost("/runs", StartAsync)
            .Produces<ErrorJson>(StatusCodes.Status409Conflict)
            .WithName("startRun")
            .WithSummary(
                "Starts a run. 409 if the station is busy, or if the module was tested before and 'retest' is not set."
            );
        api.MapPost("/runs/{runId:guid}/stop", Stop)
            .WithName("stopRun")
            .WithSummary("Stops the run that is under way; it is stored as aborted.");
    }

    private static RunsJson List(
        string? serial,
        string? lot,
        string? part,
        string? station,
        long? before,
        RunQueries runs,
        ModuleQueries modules
    )
    {
        var page = runs.Latest(new RunFilter(serial, lot, part) { Station = station }, ApiEndpoints.PageSize, before);
        var standings = modules.StandingsOf(page);
        var ended = page.Where(run => run.FinishedAt is not null)
            .Select(run => RunSummaryJson.From(run, standings[run.Id]));
        return new RunsJson(ended, page.Count == ApiEndpoints.PageSize ? page[^1].Number : null);
    }

    private static Results<Ok<RunJson>, Accepted<StartedJson>, NotFound> Get(
        Guid runId,
        RunningStation station,
        RunQueries runs
    )
    {
        if (station.Nest?.State.RunUnderWay == runId)
        {
            return UnderWay(runId);
        }

        if (runs.Find(runId) is not { } run)
        {
            return TypedResults.NotFound();
        }

        return TypedResults.Ok(RunJson.From(run, DocumentEndpoints.LinkTo(run.Summary)));
    }

    private static async Task<Accepted<StartedJson>> StartAsync(
        RunRequest request,
        ClaimsPrincipal user,
        RunningStation station,
        ChooseJob jobs,
        TestModule testModule
    )
    {
        if (station.Nest is not { } nest)
        {
            throw new InputException(
                new Message("web.start-at-station", "The central console has no bench; start the run at a station")
            );
        }

        if (request is { Lot: null, Part: null })
        {
            throw new InputException(new Message("web.lot-or-part", "Give a lot or a part"));
        }

        if (request.Fault is not null && !nest.HasSimulator)
        {
            throw new InputException(new Message("web.fault-needs-simulator", "A fault needs 'serve --simulate'"));
        }

        var job = jobs.Find(request.Lot, request.Part);
        var test = new TestRequest(
            job.Recipe,
            new RunOrder(request.Serial, job.Lot),
            nest.UnlessSimulated(nest.Prompts)
        )
        {
            Insists = request.Retest,
            Simulated = new ModuleToSimulate(Simulation.FaultNamed(request.Fault, job.Recipe)),
        };
        return UnderWay(await testModule.StartAsync(nest, test, Sessions.ActorOf(user)));
    }

    private static Results<Accepted<StartedJson>, NotFound> Stop(
        Guid runId,
        ClaimsPrincipal user,
        RunningStation station
    )
    {
        if (station.Nest is not { } nest || nest.State.RunUnderWay != runId)
        {
            return TypedResults.NotFound();
        }

        nest.Stop(new StopRequest(user.Identity!.Name, Why: null));
        return UnderWay(runId);
    }

    private static Accepted<StartedJson> UnderWay(Guid id) =>
        TypedResults.Accepted($"/api/runs/{id}", new StartedJson(id, Running: true));
}
