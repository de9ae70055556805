using TestStation.Devices;
using TestStation.Documents;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Station;

/// <param name="Report">None if it could not be written; the run is on record all the same.</param>
internal sealed record TestedUnit(StoredRun Run, string? Report, string? ReportTrouble);

/// <summary>A bench, real or simulated, set up for one part.</summary>
internal sealed class Workplace : IDisposable
{
    /// <param name="calibrated">Whether to load the calibration, which the commands that set the camera up must do without.</param>
    public Workplace(Recipe recipe, string dataFolder, BenchSettings settings, bool simulate, IOperator person, TimeProvider time, bool calibrated = true)
    {
        Simulator = simulate ? Simulation.Start(recipe, time) : null;
        settings = Simulator?.Settings ?? settings;
        var calibration = !calibrated ? null
            : Simulator is not null ? Simulation.CalibrationOf(Simulator, time)
            : new CalibrationShelf(dataFolder).CurrentFor(settings) is { } folder ? Calibration.Load(folder)
            : null;
        var exposures = Benches.Exposures(dataFolder, recipe, settings.Simulated);
        Rig = new Rig(recipe, Benches.Open(settings, time), settings.Simulated ? new SimulatedOperator() : person, time) { Calibration = calibration, Exposures = exposures };
    }

    public Rig Rig { get; }

    /// <summary>Where the bench is simulated in this process.</summary>
    public SimulatedBench? Simulator { get; }

    public bool IsSimulated => Rig.Bench.Settings.Simulated;

    /// <summary>The run is on record before power goes on, and no verdict is handed out before it is stored.</summary>
    public async Task<TestedUnit> TestAsync(Database database, RunOrder order, RunListener listener, CancellationToken abort, Func<Rig, Rig>? adapt = null)
    {
        var id = database.Runs.Begin(order, Rig.Recipe, IsSimulated);
        var result = await (adapt?.Invoke(Rig) ?? Rig).TestAsync(listener, abort);
        try
        {
            database.Runs.Finish(id, result);
        }
        catch (RecordsException e)
        {
            throw new RecordsException($"The result could not be stored, so there is no verdict; test the module again. {(result.OutputsOff ? "Power is off." : RunResult.DoNotTouch)} {e.Message}", e);
        }
        var run = database.Runs.Find(id)!;
        try
        {
            return new TestedUnit(run, new ReportFolder(Path.GetDirectoryName(database.Path)!).Write(run), null);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new TestedUnit(run, null, $"The run is stored, but its report could not be written ({e.Message}); make it later with 'teststation report {id}'.");
        }
    }

    public void Dispose()
    {
        Rig.Bench.Dispose();
        Rig.Calibration?.Dispose();
        Simulator?.Dispose();
    }
}
