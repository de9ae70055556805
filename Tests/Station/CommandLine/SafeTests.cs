using System.Text.Json;
using TestStation.Devices;
using TestStation.Records;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>Power that was left on, and what is said of it.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class SafeTests : IDisposable
{
    private readonly Scratch data = new();
    private readonly SimulatedBench simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);

    public void Dispose()
    {
        simulator.Dispose();
        data.Dispose();
    }

    [Test]
    public async Task With_no_rails_in_the_settings_every_channel_is_switched_off()
    {
        await SwitchOnAsync(1, 2, 3);

        var said = await RunAsync(simulator.Settings with { Rails = [] }, "safe");

        Assert.That((said.ExitCode, simulator.AnyOutputOn), Is.EqualTo((0, false)));
    }

    [Test]
    public async Task A_live_channel_that_is_not_wired_is_left_alone_and_not_called_off()
    {
        await SwitchOnAsync(3);

        var said = await RunAsync(simulator.Settings, "safe");

        Assert.That((said.ExitCode, simulator.AnyOutputOn), Is.EqualTo((3, true)));
        Assert.That(said["error"], Does.Contain("has channel 3 on"));
    }

    [Test]
    public async Task With_no_supply_the_backlight_still_goes_off_and_nothing_is_confirmed()
    {
        using (var bench = Benches.Open(simulator.Settings, TimeProvider.System))
        {
            await bench.Backlight.SwitchAsync(on: true, default);
        }

        var onlyBacklight = new BenchSettings
        {
            Instruments = { [Roles.Backlight] = simulator.Settings.Instruments[Roles.Backlight] },
        };

        var said = await RunAsync(onlyBacklight, "safe");

        Assert.That((said.ExitCode, simulator.AnyOutputOn), Is.EqualTo((2, false)));
    }

    [TestCase("--recipe", Parts.Small, "--serial", "not a serial")]
    [TestCase("--recipe", "NO-SUCH-PART", "--serial", "SN2")]
    [TestCase("--recipe", Parts.Small)]
    public async Task A_refused_run_switches_off_what_a_killed_one_left_on(params string[] options)
    {
        using (var database = new Database(data.Root, "line-1", TimeProvider.System))
        {
            var id = database.Runs.Begin(new RunOrder("SN1"), Parts.Recipe(), simulated: true);
            var cutOff = new Attempt("run", 1, default, default, Verdict.Aborted, Message.Verbatim("killed"));
            database.Runs.Finish(id, new RunResult([], [cutOff], new Grade([], [])));
        }

        await SwitchOnAsync(1, 2);

        var said = await RunAsync(simulator.Settings, ["run", .. options]);

        Assert.That((said.ExitCode, simulator.AnyOutputOn), Is.EqualTo((2, false)));
    }

    [Test]
    public async Task A_refusal_leaves_the_bench_alone_where_no_run_was_cut_off()
    {
        await SwitchOnAsync(1);

        var said = await RunAsync(simulator.Settings, "run", "--recipe", "NO-SUCH-PART", "--serial", "SN1");

        Assert.That((said.ExitCode, simulator.AnyOutputOn), Is.EqualTo((2, true)));
    }

    private async Task SwitchOnAsync(params int[] channels)
    {
        using var bench = Benches.Open(simulator.Settings, TimeProvider.System);
        foreach (var channel in channels)
        {
            await bench.Supply.SwitchAsync(channel, on: true, default);
        }
    }

    private Task<Outcome> RunAsync(BenchSettings bench, params string[] arguments)
    {
        var settings = data.Write("bench.json", JsonSerializer.Serialize(new { bench }, JsonFile.Options));
        return Command.RunAsync([.. arguments, "--config", settings, "--data", data.Root, "--json"]);
    }
}
