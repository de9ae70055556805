using System.Text.Json.Nodes;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Station.Tests;

/// <summary>From unpacking to a first tested module, on a bench that is reached through a settings file.</summary>
public class BenchCommandTests : StationFixture
{
    private SimulatedBench simulator = null!;
    private string settingsFile = null!;

    [SetUp]
    public void StartBench()
    {
        simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System, new BenchModels("DP832", Backlight: "2400"));
        var cameraWithoutExposures = simulator.Settings.Camera with { ExposureMs = [] };
        settingsFile = WriteSettings(simulator.Settings with { Camera = cameraWithoutExposures });
    }

    [TearDown]
    public void StopBench() => simulator.Dispose();

    [Test]
    public async Task Doctor_leads_through_set_up_and_the_golden_unit_catches_a_drifting_meter()
    {
        var atFirst = await DoctorsComplaintsAsync();
        Assert.That(atFirst, Has.Some.StartsWith("warn calibration: There is none; run 'teststation calibrate'"));
        Assert.That(atFirst, Has.None.StartsWith("fail"));

        var calibrated = await RunOnBenchAsync("calibrate");
        simulator.Load(seed: 3);
        var golden = await RunOnBenchAsync("golden set --serial GOLD1");
        Assert.That(golden.ExitCode, Is.Zero);
        Assert.That(golden["calibration"], Does.StartWith(calibrated["calibration"]));
        Assert.That(golden.Error, Is.Empty);

        var steady = await RunOnBenchAsync("golden check");
        var onceSetUp = await DoctorsComplaintsAsync();
        Assert.That(steady.ExitCode, Is.Zero);
        Assert.That(onceSetUp.Where(complaint => !complaint.Contains("disk")), Is.Empty);

        simulator.Nest.MeterGain = 0.93;
        var drifted = await RunOnBenchAsync("golden check");
        var driftedReading = drifted.Items("readings").Single(reading => !(bool)reading["holds"]!);
        Assert.That(drifted.ExitCode, Is.EqualTo(3));
        Assert.That($"{driftedReading["name"]}", Is.EqualTo("luminance"));
        Assert.That(
            await DoctorsComplaintsAsync(),
            Has.Some.StartsWith("fail golden unit: At its last check these had drifted: Luminance")
        );
    }

    [Test]
    public async Task Doctor_names_each_device_that_is_wrong()
    {
        var instruments = simulator.Settings.Instruments;
        var miswired = new Dictionary<string, string>(instruments)
        {
            ["multimeter"] = ResourceOfStoppedInstrument(),
            [Roles.Backlight] = instruments["multimeter"],
        };
        settingsFile = WriteSettings(simulator.Settings with { Instruments = miswired });
        await Command.RunAsync("visa", "query", instruments[Roles.Supply], "OUTP CH2,ON", "*OPC?");

        var complaints = await DoctorsComplaintsAsync();

        Assert.That(complaints, Has.Some.Match("^fail multimeter: .*switched on"));
        Assert.That(complaints, Has.Some.Match("^fail backlight: .*34461A.*no profile"));
        Assert.That(complaints, Has.Some.Match("^fail supply: .*channel 2 is ON"));
    }

    [Test]
    public async Task A_second_process_cannot_drive_the_bench_and_its_run_is_on_record_as_an_error()
    {
        using var first = Benches.Open(simulator.Settings, TimeProvider.System);

        using var second = Command.Start(
            Command.Line($"run --recipe {Parts.Small} --serial A --config", settingsFile, "--data", Data.Root)
        );
        var error = await second.StandardError.ReadToEndAsync();
        await second.WaitForExitAsync();

        Assert.That(error, Does.Contain("Another TestStation process is using the supply"));
        Assert.That(second.ExitCode, Is.EqualTo(3));
        var listing = await RunJsonAsync("runs");
        Assert.That($"{listing.Items("runs").Single()["verdict"]}", Is.EqualTo("error"));
    }

    [Test]
    public async Task An_imported_init_table_is_what_gets_sent()
    {
        var table = Data.Write("vendor.c", "WriteComm(0xB2);WriteData(0x0C);WriteComm(0x11);Delay(120);");

        var imported = await RunOnBenchAsync("recipe import-init", table, "--write", Data["own.yaml"]);
        var run = await RunJsonAsync("run --serial A --simulate --recipe", Data["own.yaml"]);

        Assert.That(imported.Error, Does.Contain("never sends display-on"));
        var violation = run.Items("violations")[0];
        Assert.That($"{violation["message"]}", Does.StartWith("Controller power mode is 0x98; 0x9C required"));
    }

    [Test]
    [Platform("Linux")]
    public async Task The_agent_listens_on_loopback_and_never_loads_OpenCV()
    {
        using var agent = Command.Start("agent", "--listen", "127.0.0.1:0", "--framebuffer", Data["fb7"]);
        var announcement = await agent.StandardOutput.ReadLineAsync();
        var resource = $"{JsonNode.Parse(announcement!)!["instruments"]!["panel"]}";

        var replies = await Command.RunAsync("visa", "query", resource, "*IDN?", "PIN SIDELIGHT,1", "SYST:ERR?");
        var loaded = await File.ReadAllTextAsync($"/proc/{agent.Id}/maps");
        agent.Kill();

        Assert.That(replies.Output, Does.StartWith("TestStation,Panel controller,"));
        Assert.That(replies.Output, Does.Contain("start the agent with --side-light-pin"));
        Assert.That(loaded, Does.Contain("TestStation.Agent").And.Not.Contain("OpenCvSharpExtern"));
    }

    private static string ResourceOfStoppedInstrument()
    {
        using var instrument = new LineServer(_ => null);
        return instrument.Resource;
    }

    private Task<Outcome> RunOnBenchAsync(string line, params string[] whole) =>
        RunJsonAsync(line, [.. whole, "--recipe", Parts.Small, "--config", settingsFile]);

    private async Task<List<string>> DoctorsComplaintsAsync()
    {
        var doctor = await RunOnBenchAsync("doctor");
        var complaints = doctor.Items("checks").Where(check => $"{check["status"]}" != "ok");
        return [.. complaints.Select(check => $"{check["status"]} {check["check"]}: {check["detail"]}")];
    }
}
