using TestStation.Devices;
using TestStation.Documents;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Station;

/// <param name="Report">None if it could not be written; the run is on record all the same.</param>
internal sealed record TestedUnit(StoredRun Run, string? Report, string? ReportTrouble);

/// <summary>A bench, its calibration and the records, joined so that no verdict is handed out before it is stored.</summary>
internal sealed class Workplace : IDisposable
{
    private readonly Rig rig;

    public Workplace(Recipe recipe, Database database, BenchSettings settings, bool simulate, IOperator person, TimeProvider time)
    {
        Database = database;
        Simulator = simulate ? Simulation.Start(recipe, time) : null;
        settings = Simulator?.Settings ?? settings;
        rig = new Rig(recipe, new Bench(settings, time), settings.Simulated ? new SimulatedOperator() : person, time)
        {
            Calibration = Simulator is not null ? Simulation.CalibrationOf(Simulator, time)
                : new CalibrationShelf(Path.GetDirectoryName(database.Path)!).CurrentFor(settings) is { } folder ? Calibration.Load(folder)
                : null,
        };
    }

    public Database Database { get; }

    /// <summary>Where the bench is simulated in this process.</summary>
    public SimulatedBench? Simulator { get; }

    public async Task<TestedUnit> TestAsync(string serial, string? lot, RunListener listener, CancellationToken abort, string? keepFramesIn = null)
    {
        var id = Database.Runs.Begin(serial, rig.Recipe, lot, rig.Bench.Settings.Simulated);
        var result = await (rig with { KeepFramesIn = keepFramesIn }).TestAsync(listener, abort);
        try
        {
            Database.Runs.Finish(id, result);
        }
        catch (RecordsException e)
        {
            var power = result.OutputsOff ? "Power is off." : "DO NOT TOUCH THE MODULE: the outputs were not confirmed off.";
            throw new RecordsException($"The result could not be stored, so there is no verdict; test the module again. {power} {e.Message}", e);
        }
        var run = Database.Runs.Find(id)!;
        try
        {
            return new TestedUnit(run, new ReportFolder(Database).Write(run), null);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new TestedUnit(run, null, $"The run is stored, but its report could not be written ({e.Message}); make it later with 'teststation report {id}'.");
        }
    }

    public void Dispose()
    {
        rig.Bench.Dispose();
        rig.Calibration?.Dispose();
        Simulator?.Dispose();
    }
}
