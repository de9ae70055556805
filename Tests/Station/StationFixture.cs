using System.Text.Json;
using TestStation.Devices;
using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>Gives each test an empty data folder, and both the application layer and the command line on it.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class StationFixture
{
    protected StationFixture() => Station = new StationUnderTest(Data.Root);

    private protected Scratch Data { get; } = new();

    /// <summary>It makes nothing in the folder before it is used.</summary>
    private protected StationUnderTest Station { get; }

    protected Database Database => Station.Database;

    [TearDown]
    public async Task RemoveStation()
    {
        await Station.DisposeAsync();
        Data.Dispose();
    }

    /// <summary>
    /// Runs a command on the data folder. The line is split at its spaces, and what follows it is not.
    /// </summary>
    private protected Task<Outcome> RunAsync(string line, params string[] whole) =>
        Command.RunAsync([.. Command.Line(line, whole), "--data", Data.Root]);

    /// <summary>The same, with <c>--json</c>.</summary>
    private protected Task<Outcome> RunJsonAsync(string line, params string[] whole) =>
        RunAsync(line, [.. whole, "--json"]);

    /// <returns>The file, for <c>--config</c>.</returns>
    protected string WriteSettings(BenchSettings bench) =>
        Data.Write("bench.json", JsonSerializer.Serialize(new { bench }, JsonFile.Options));

    /// <returns>The file, for <c>--recipe</c>.</returns>
    protected string WriteRecipe(Recipe recipe) => Data.Write("own.yaml", recipe.Files[0].Text);

    /// <summary>Puts a simulated run on record, without the time that it would take.</summary>
    protected Guid Store(string serial, RunResult result, string? lot = null, string part = Parts.Small)
    {
        var id = Database.Runs.Begin(new RunOrder(serial, lot), Parts.Recipe(part), simulated: true);
        Database.Runs.Finish(id, result);
        return id;
    }

    /// <summary>The audit trail's entries of one kind, newest first.</summary>
    protected IReadOnlyList<TrailEntry> Audited(Deed deed) =>
        [.. Database.Trail.Latest(int.MaxValue).Where(entry => entry.Action == deed.Name())];
}
