using System.Text.Json;
using TestStation.Devices;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>From unpacking to a first tested module, on a bench that is reached through a settings file.</summary>
public class BenchCommandTests
{
    private SimulatedBench simulator = null!;
    private Scratch data = null!;

    [SetUp]
    public void Unpack()
    {
        (simulator, data) = (
            Simulation.Start(Parts.Recipe(), TimeProvider.System, new("DP832", Backlight: "2400")),
            new Scratch()
        );
        Configure(simulator.Settings with { Camera = simulator.Settings.Camera with { ExposureMs = [] } });
    }

    [TearDown]
    public void PackUp()
    {
        simulator.Dispose();
        data.Dispose();
    }

    private void Configure(BenchSettings bench) =>
        data.Write("bench.json", JsonSerializer.Serialize(new { bench }, JsonFile.Options));

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Command.RunAsync([
            .. arguments,
            "--recipe",
            Parts.Small,
            "--config",
            data["bench.json"],
            "--data",
            data.Root,
            "--json",
        ]);

    private async Task<List<string>> ComplaintsAsync() =>
        [
            .. (await RunAsync("doctor")).Json["checks"]!
                .AsArray()
                .Where(check => $"{check!["status"]}" != "ok")
                .Select(check => $"{check!["status"]} {check["check"]}: {check["detail"]}"),
        ];

    [Test]
    public async Task Doctor_leads_through_set_up_and_the_golden_unit_catches_a_drifting_meter()
    {
        Assert.That(
            await ComplaintsAsync(),
            Has.Some.StartsWith("warn calibration: There is none; run 'teststation calibrate'")
                .And.None.StartsWith("fail")
        );
        var calibration = (await RunAsync("calibrate"))["calibration"];
        simulator.Load(3);
        var golden = await RunAsync("golden", "set", "--serial", "GOLD1");
        Assert.That(
            (golden.ExitCode, golden["calibration"].StartsWith(calibration, StringComparison.Ordinal), golden.Error),
            Is.EqualTo((0, true, ""))
        );
        Assert.That((await RunAsync("golden", "check")).ExitCode, Is.Zero);
        Assert.That((await ComplaintsAsync()).Where(complaint => !complaint.Contains("disk")), Is.Empty);

        simulator.Nest.MeterGain = 0.93;
        var drifted = await RunAsync("golden", "check");
        Assert.That(
            (
                drifted.ExitCode,
                $"{drifted.Json["readings"]!.AsArray().Single(reading => !(bool)reading!["holds"]!)!["name"]}"
            ),
            Is.EqualTo((3, "luminance"))
        );
        Assert.That(
            await ComplaintsAsync(),
            Has.Some.StartsWith("fail golden unit: At its last check these had drifted: Luminance")
        );
    }

    [Test]
    public async Task Doctor_names_each_device_that_is_wrong()
    {
        var instruments = simulator.Settings.Instruments;
        using var gone = new Visa.LineServer(_ => null);
        gone.Dispose();
        Configure(
            simulator.Settings with
            {
                Instruments = new(instruments)
                {
                    ["multimeter"] = gone.Resource,
                    [Roles.Backlight] = instruments["multimeter"],
                },
            }
        );
        await Command.RunAsync("visa", "query", instruments[Roles.Supply], "OUTP CH2,ON", "*OPC?");
        Assert.That(
            await ComplaintsAsync(),
            Has.Some.Match("^fail multimeter: .*switched on")
                .And.Some.Match("^fail backlight: .*34461A.*no profile")
                .And.Some.Match("^fail supply: .*channel 2 is ON")
        );
    }

    [Test]
    public async Task A_second_process_cannot_drive_the_bench_and_its_run_is_on_record_as_an_error()
    {
        using var first = Benches.Open(simulator.Settings, TimeProvider.System);
        using var second = Command.Start(
            "run",
            "--recipe",
            Parts.Small,
            "--serial",
            "A",
            "--config",
            data["bench.json"],
            "--data",
            data.Root
        );
        Assert.That(
            await second.StandardError.ReadToEndAsync(),
            Does.Contain("Another TestStation process is using the supply")
        );
        await second.WaitForExitAsync();
        Assert.That(
            (
                second.ExitCode,
                (await Command.RunAsync("runs", "--data", data.Root, "--json")).Json["runs"]!.AsArray().Single()![
                    "verdict"
                ]!.ToString()
            ),
            Is.EqualTo((3, "error"))
        );
    }

    [Test]
    public async Task An_imported_init_table_is_what_gets_sent()
    {
        var table = data.Write("vendor.c", "WriteComm(0xB2);WriteData(0x0C);WriteComm(0x11);Delay(120);");
        var imported = await RunAsync("recipe", "import-init", table, "--write", data["own.yaml"]);
        Assert.That(imported.Error, Does.Contain("never sends display-on"));
        var run = await Command.RunAsync(
            "run",
            "--recipe",
            data["own.yaml"],
            "--serial",
            "A",
            "--simulate",
            "--data",
            data.Root,
            "--json"
        );
        Assert.That(
            $"{run.Json["violations"]![0]!["message"]}",
            Does.StartWith("Controller power mode is 0x98; 0x9C required")
        );
    }

    [Test]
    [Platform("Linux")]
    public async Task The_agent_listens_on_loopback_and_never_loads_OpenCV()
    {
        using var agent = Command.Start("agent", "--listen", "127.0.0.1:0", "--framebuffer", data["fb7"]);
        var resource =
            $"{System.Text.Json.Nodes.JsonNode.Parse((await agent.StandardOutput.ReadLineAsync())!)!["instruments"]!["panel"]}";
        var replies = await Command.RunAsync("visa", "query", resource, "*IDN?", "PIN SIDELIGHT,1", "SYST:ERR?");
        var loaded = await File.ReadAllTextAsync($"/proc/{agent.Id}/maps");
        agent.Kill();
        Assert.That(
            replies.Output,
            Does.StartWith("TestStation,Panel controller,").And.Contain("start the agent with --side-light-pin")
        );
        Assert.That(loaded, Does.Contain("TestStation.Agent").And.Not.Contain("OpenCvSharpExtern"));
    }
}
