using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Station;

/// <param name="Report">None if it could not be written; the run is on record all the same.</param>
internal sealed record TestedUnit(StoredRun Run, string? Report, string? ReportTrouble);

/// <summary>A run took place, and has no verdict, because its result could not be stored.</summary>
internal sealed class UnstoredException(bool outputsOff, RecordsException cause)
    : IOException(
        $"The result could not be stored, so there is no verdict; test the module again. {(outputsOff ? "Power is off." : RunResult.DoNotTouch)} {cause.Message}",
        cause
    )
{
    public bool OutputsOff => outputsOff;
}

/// <summary>A bench, real or simulated, set up for one part.</summary>
internal sealed class Workplace : IDisposable
{
    private readonly Site site;
    private readonly FrameArchive frames;
    private bool mayHaveBrokenRuns = true;

    /// <param name="calibrated">Whether to load the calibration, which the commands that set the camera up must do without.</param>
    public Workplace(Site site, Recipe recipe, bool simulate, IOperator person, bool calibrated = true)
    {
        (this.site, frames, Simulator) = (
            site,
            new FrameArchive(site),
            simulate ? Simulation.Start(recipe, site.Time) : null
        );
        var settings = Simulator?.Settings ?? site.Settings.Bench;
        var calibration =
            !calibrated ? null
            : Simulator is not null ? Simulation.CalibrationOf(Simulator, site.Time)
            : new CalibrationShelf(site.DataFolder).CurrentFor(settings) is { } folder ? Calibration.Load(folder)
            : null;
        var exposures = Benches.Exposures(site.DataFolder, recipe, settings.Simulated);
        Rig = new Rig(recipe, Benches.Open(settings, site.Time), person, site.Time)
        {
            Calibration = calibration,
            Exposures = exposures,
        };
    }

    public Rig Rig { get; }

    /// <summary>Where the bench is simulated in this process.</summary>
    public SimulatedBench? Simulator { get; }

    public bool IsSimulated => Rig.Bench.Settings.Simulated;

    /// <summary>The run is on record before power goes on, and no verdict is handed out before it is stored.</summary>
    /// <param name="begun">Is told the run's id before its first step.</param>
    public async Task<TestedUnit> TestAsync(
        Database database,
        RunOrder order,
        RunListener listener,
        CancellationToken abort,
        Func<Rig, Rig>? adapt = null,
        Action<Guid>? begun = null
    )
    {
        if (site.DiskTrouble() is { } trouble)
        {
            throw new RecordsException(trouble);
        }
        if (mayHaveBrokenRuns)
        {
            Recover(site, database);
        }
        await frames.CatchUpAsync();
        var id = database.Runs.Begin(order, Rig.Recipe, IsSimulated);
        mayHaveBrokenRuns = true;
        site.Log.Information("Run {Run} of {Serial} begins", id, order.Serial);
        begun?.Invoke(id);
        using var taken = frames.Expect();
        var result = await ((adapt?.Invoke(Rig) ?? Rig) with { TakeFrames = taken.Take }).TestAsync(listener, abort);
        site.Log.Information(
            "Run {Run} ends as {Verdict}, outputs off: {OutputsOff}, {Reason}",
            id,
            result.Verdict,
            result.OutputsOff,
            result.Reason
        );
        StoredRun run;
        try
        {
            database.Runs.Finish(id, result);
            (run, mayHaveBrokenRuns) = (database.Runs.Find(id)!, false);
        }
        catch (RecordsException e)
        {
            throw new UnstoredException(result.OutputsOff, e);
        }
        frames.Keep(taken, run.Summary);
        try
        {
            return new TestedUnit(run, site.Reports.Write(run), null);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new TestedUnit(
                run,
                null,
                $"The run is stored, but its report could not be written ({e.Message}); make it later with 'teststation report {id}'."
            );
        }
    }

    /// <summary>A run whose bench cannot even be opened is on record too, as an error.</summary>
    public static Workplace OpenFor(
        Database database,
        RunOrder order,
        Recipe recipe,
        bool simulated,
        Func<Workplace> open
    )
    {
        try
        {
            return open();
        }
        catch (Exception e) when (e is Visa.BenchException or CaptureException)
        {
            var attempt = new Attempt("run", 1, DateTimeOffset.UtcNow, TimeSpan.Zero, Verdict.Error, e.Message);
            database.Runs.Finish(
                database.Runs.Begin(order, recipe, simulated),
                new RunResult([], [attempt], new Grade([], []))
            );
            throw;
        }
    }

    public static int Recover(Site site, Database database)
    {
        var broken = database.Runs.Recover();
        broken
            .ToList()
            .ForEach(run =>
                site.Log.Warning("Run {Run} of {Serial} was cut off, and is stored as aborted", run.Id, run.Serial)
            );
        return broken.Count;
    }

    /// <summary>Switches off, in the order of the part that was tested last; records that cannot be read do not stand in the way.</summary>
    /// <returns>Why the outputs may still be on.</returns>
    public static Task<string?> MakeSafeAsync(Site site, Database? database, Devices.Bench bench)
    {
        Recipe? recipe;
        try
        {
            recipe = database?.Runs.Latest(new(), 1) is [var last] ? database.Runs.Find(last.Id)!.Recipe : null;
        }
        catch (RecordsException)
        {
            recipe = null;
        }
        return new Rig(
            recipe ?? new RecipeCatalog().All().First(),
            bench,
            new SimulatedOperator(),
            site.Time
        ).MakeSafeAsync();
    }

    public void Dispose()
    {
        Rig.Bench.Dispose();
        Rig.Calibration?.Dispose();
        Simulator?.Dispose();
        frames.Dispose();
    }
}
