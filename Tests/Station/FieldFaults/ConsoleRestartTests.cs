using System.Net.Http.Headers;
using System.Net.Http.Json;
using TestStation.Records;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>The console starts, or is told to stop, while a module is powered.</summary>
[Platform("Linux")]
public class ConsoleRestartTests : StationFixture
{
    private SimulatedBench bench = null!;
    private string settingsFile = null!;

    [SetUp]
    public void StartBench()
    {
        bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        settingsFile = WriteSettings(bench.Settings);
    }

    [TearDown]
    public void StopBench() => bench.Dispose();

    [Test]
    public async Task A_live_bench_is_switched_off_and_a_broken_run_marked_when_the_console_starts()
    {
        LeaveRunAsAKillDoes();
        Assert.That(bench.AnyOutputOn, Is.True);

        await using var console = await Served.StartAsync(Data.Root, null, "--config", settingsFile);

        Assert.That(bench.AnyOutputOn, Is.False);
        var broken = Database.Runs.List().Single();
        Assert.That(broken.Verdict, Is.EqualTo(Verdict.Aborted));
        Assert.That(broken.FinishedAt, Is.Not.Null);

        var besideConsole = await RunJsonAsync($"run --recipe {Parts.Small} --serial SN2 --config", settingsFile);
        Assert.That(besideConsole.Error, Does.Contain("Another TestStation process"));
    }

    [Test]
    public async Task Sigterm_to_the_console_in_mid_run_switches_off_and_stores_the_run()
    {
        Database.Lots.Open(new LotOrder("L1", 8, Simulated: true), Parts.Soaking());
        using var console = Command.Start(
            Command.Line("serve --urls http://127.0.0.1:0 --config", settingsFile, "--data", Data.Root)
        );
        using var api = new HttpClient { BaseAddress = await Command.ReadAddressAsync(console) };
        api.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue(
            "Bearer",
            Staff.IssueToken(Database, "MES")
        );
        await api.PostAsJsonAsync("/api/runs", new { serial = "SN1", lot = "L1" });
        await Eventually.TrueAsync(() => bench.AnyOutputOn);

        await Command.SignalAsync(console, "TERM");

        var run = Database.Runs.Find(Database.Runs.List().Single().Id)!;
        Assert.That(console.ExitCode, Is.Zero);
        Assert.That(bench.AnyOutputOn, Is.False);
        Assert.That(run.Result.OutputsOff, Is.True);
    }

    private void LeaveRunAsAKillDoes()
    {
        using var killed = new Database(Data.Root, "x", TimeProvider.System);
        killed.Runs.Begin(new RunOrder("SN1"), Parts.Recipe(), simulated: true);
        bench.Responders["supply"]("OUTP 1, (@2)");
    }
}
