using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using TestStation.Devices;
using TestStation.Quality;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Support;

/// <summary>
/// One station that lives through trial after trial. Signals go to a process of their own, on the same bench and
/// records.
/// </summary>
internal sealed class TrialStation : IDisposable
{
    /// <summary>How long the station waits for an instrument's reply.</summary>
    public const int TimeoutMs = 1500;

    private readonly Scratch data = new();
    private readonly Dictionary<Guid, Verdict> shownVerdicts = [];
    private readonly Recipe recipe;
    private readonly SimulatedBench bench;
    private readonly StationUnderTest station;

    public TrialStation()
    {
        recipe = WriteRecipe();
        bench = Simulation.Start(recipe, TimeProvider.System);
        Proxy = new BenchProxy(bench, TimeoutMs);
        station = new StationUnderTest(data.Root, new Settings { Station = "trial", Bench = WriteSettings() });
        Storage = new StorageFaults(station);
    }

    public BenchProxy Proxy { get; }

    public StorageFaults Storage { get; }

    public RunStore Runs => station.Database.Runs;

    public LotStore Lots => station.Database.Lots;

    public bool AnyOutputOn => bench.AnyOutputOn;

    /// <summary>Every verdict that an operator has seen here, by its run.</summary>
    public IReadOnlyDictionary<Guid, Verdict> ShownVerdicts => shownVerdicts;

    private bool IsSimulated => station.Nest.IsSimulated;

    private string RecipeFile => data["recipe.yaml"];

    private string[] CommonOptions => ["--config", data["settings.json"], "--data", data.Root, "--json"];

    /// <param name="fault">None for a good module.</param>
    public void LoadModule(Fault? fault) => bench.Load(seed: 1, fault);

    /// <summary>Each lot has a supplier of its own, or the rejections would soon stop the sampling.</summary>
    public void OpenLot(string name, int size) =>
        Lots.Open(new LotOrder(name, size, Supplier: name, IsSimulated), recipe);

    public ModuleStatus StatusOf(string serial) => station.Database.Modules.Get(serial, IsSimulated).Standing.Status;

    public void CloseBench() => station.Nest.Bench.Close();

    /// <summary>Tests the module in this process.</summary>
    public async Task<RunEnd> TestAsync(string serial, string? lot, RunListener? listener = null)
    {
        try
        {
            var request = StationUnderTest.Request(recipe, serial, listener) with { Order = new RunOrder(serial, lot) };
            var run = await station.TestAsync(request);
            shownVerdicts[run.Summary.Id] = run.Summary.Verdict;
            return new RunEnd(run.Summary.Verdict, Warned: !run.Result.OutputsOff);
        }
        catch (UnstoredException e)
        {
            return new RunEnd(Verdict: null, Warned: !e.OutputsOff);
        }
    }

    /// <summary>Hands the bench over to a process that tests the module.</summary>
    public Process StartTest(string serial, string lot)
    {
        CloseBench();
        return Command.Start(["run", "--recipe", RecipeFile, "--serial", serial, "--lot", lot, .. CommonOptions]);
    }

    public async Task<RunEnd> WaitForEndAsync(Process test)
    {
        var output = test.StandardOutput.ReadToEndAsync();
        var error = test.StandardError.ReadToEndAsync();
        await test.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));

        var warnings = await error;
        var warned = warnings.Contains(RunMessages.DoNotTouch.English, StringComparison.Ordinal);
        var json = ParseIfWhole(await output);
        if (json?["runId"] is not { } id)
        {
            return new RunEnd(Verdict: null, warned);
        }

        var verdict = Names.Parse<Verdict>($"{json["verdict"]}", "verdict");
        shownVerdicts[Guid.Parse($"{id}")] = verdict;
        return new RunEnd(verdict, warned);
    }

    public Task<Outcome> RunSafeCommandAsync() => Command.RunAsync(["safe", .. CommonOptions]);

    public void Dispose()
    {
        CloseBench();
        Storage.Dispose();
        station.Dispose();
        Proxy.Dispose();
        bench.Dispose();
        data.Dispose();
    }

    /// <summary>A killed process may have printed none of its document, or a part.</summary>
    private static JsonNode? ParseIfWhole(string output) =>
        output.TrimEnd().EndsWith("\n}", StringComparison.Ordinal) ? JsonNode.Parse(output) : null;

    /// <summary>The touch step is given time for a reply that is delayed.</summary>
    private Recipe WriteRecipe()
    {
        var quick = Parts.SmallTouch("optics: { settle: 1 ms }").Files[0].Text;
        File.WriteAllText(RecipeFile, quick.Replace("patience: 200 ms", "patience: 2 s"));
        return new RecipeCatalog().Load(RecipeFile);
    }

    private BenchSettings WriteSettings()
    {
        using var calibration = Simulation.CalibrationOf(bench, TimeProvider.System);
        calibration.Save(data["calibration"]);

        var camera = Proxy.Settings.Camera with { Calibration = data["calibration"] };
        var settings = Proxy.Settings with { Camera = camera };
        data.Write("settings.json", JsonSerializer.Serialize(new { bench = settings }, JsonFile.Options));
        return settings;
    }
}
