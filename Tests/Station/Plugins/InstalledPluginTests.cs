using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Station.Tests;

/// <summary>A plant's way: the packed tool is installed, and the example is built against it as the manual says.</summary>
public class InstalledPluginTests
{
    private Scratch scratch = null!;
    private Shell shell = null!;
    private string manualsOutput = null!;

    private SimulatedBench simulator = null!;
    private SimulatedLm100 meter = null!;
    private LineServer meterServer = null!;
    private string station = null!;

    private string Example => scratch["example-plugin"];

    [OneTimeSetUp]
    public async Task InstallToolAndBuildExample()
    {
        scratch = new Scratch();
        shell = new Shell(scratch);
        await PackAsync();
        await InstallAsync();

        // Above the copy, as the repository's own are above the original.
        const string Intruder = """<Project><Import Project="must-not-be-imported" /></Project>""";
        scratch.Write("Directory.Build.props", Intruder);
        scratch.Write("Directory.Build.targets", Intruder);
        scratch.Write("Directory.Packages.props", Intruder);
        CopyFiles(PluginDocs.ExampleFolder, Example);
        File.Delete(Path.Combine(Example, "logbook.txt"));
        manualsOutput = await shell.RequireAsync(Example, "bash", "-e", "-o", "pipefail", "-c", PluginDocs.Commands);
    }

    [OneTimeTearDown]
    public void Uninstall() => scratch.Dispose();

    /// <summary>Each test has a station folder of its own: the example's files, with a bench on loopback.</summary>
    [SetUp]
    public void SetUpStation()
    {
        simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        meter = new SimulatedLm100(simulator);
        meterServer = new LineServer(meter.Answer);

        station = scratch[$"station-{TestContext.CurrentContext.Test.ID}"];
        CopyFiles(Path.Combine(Example, "plugins/example"), InStation("plugins/example"));
        File.Copy(Path.Combine(Example, "drift.yaml"), InStation("drift.yaml"));

        var settings = JsonFile.Parse(Path.Combine(Example, "appsettings.json"));
        var bench = JsonSerializer.SerializeToNode(simulator.Settings, JsonFile.Options)!;
        bench["instruments"]![Roles.ColorMeter] = meterServer.Resource;
        bench["links"] = settings["bench"]!["links"]!.DeepClone();
        settings["bench"] = bench;
        File.WriteAllText(InStation("appsettings.json"), settings.ToJsonString());
    }

    [TearDown]
    public void SwitchBenchOff()
    {
        meterServer.Dispose();
        simulator.Dispose();
    }

    [Test]
    public void The_manuals_commands_build_it_cleanly_and_pass_a_simulated_module()
    {
        var libraries = Directory.GetFiles(Path.Combine(Example, "plugins/example"), "*.dll");

        Assert.That(manualsOutput, Does.Not.Contain(": warning ").And.Contain("Luminance drift"));
        Assert.That(libraries.Select(Path.GetFileName), Is.EqualTo(new[] { "ExamplePlugin.dll" }));
        Assert.That(File.ReadAllText(Path.Combine(Example, "logbook.txt")), Does.EndWith("\tsimulated\tpass\n"));
    }

    [Test]
    public async Task Its_parts_are_listed_beside_the_built_in_ones()
    {
        var listed = (await StationAsync("plugins")).Json;

        Assert.That(Texts(listed["plugins"]), Is.EqualTo(new[] { InStation("plugins/example/ExamplePlugin.dll") }));
        Assert.That(Texts(listed["steps"]), Does.Contain("drift").And.Contain("power-up"));
        Assert.That(Texts(listed["colorMeters"]), Does.Contain("LM-100").And.Contain("CA-410"));
        Assert.That(Texts(listed["sinks"]), Does.Contain("logbook").And.Contain("csv"));
        Assert.That($"{listed["libraries"]}", Does.StartWith(shell.ToolFolder));
    }

    [Test]
    public async Task A_run_goes_through_its_step_its_meter_and_its_sink()
    {
        await CalibrateAsync();
        var readingsBefore = meter.Readings;

        var run = await TestAsync("SN1");

        Assert.That(run.ExitCode, Is.Zero, run.Output + run.Error);
        Assert.That((double)DriftIn(run)["value"]!, Is.InRange(0, 1));
        Assert.That((double)DriftIn(run)["high"]!, Is.EqualTo(1));
        Assert.That(meter.Readings - readingsBefore, Is.EqualTo(7), "five for photometry, and two for the drift");
        Assert.That(File.ReadAllText(run["report"]), Does.Contain(SimulatedLm100.Identity));
        Assert.That(
            File.ReadAllText(InStation("logbook.txt")),
            Does.EndWith($"\tSN1\t{Parts.Small}\tproduction\tsimulated\tpass\n")
        );
    }

    [Test]
    public async Task A_tighter_limit_fails_the_module()
    {
        await CalibrateAsync();
        var recipe = InStation("drift.yaml");
        File.WriteAllText(recipe, File.ReadAllText(recipe).Replace("max: 1 %", "max: 0.001 %"));

        var run = await TestAsync("SN2");

        Assert.That(run.ExitCode, Is.EqualTo(Exit.Failed), run.Output + run.Error);
        var violation = run.Json["violations"]!.AsArray().Single()!;
        Assert.That($"{violation["severity"]} {violation["rule"]}", Is.EqualTo("major luminance-drift"));
        Assert.That(File.ReadAllText(InStation("logbook.txt")), Does.EndWith("\tfail\n"));
    }

    [Test]
    public async Task Once_it_is_removed_its_runs_can_be_read_and_a_new_one_is_refused()
    {
        await CalibrateAsync();
        var run = await TestAsync("SN3");
        File.Delete(run["report"]);
        Directory.Delete(InStation("plugins"), recursive: true);

        var reported = await StationAsync("report", "SN3");
        var exported = await StationAsync("export", "runs.csv");
        var refused = await TestAsync("SN4");
        var stored = await StationAsync("runs");

        Assert.That(reported["verdict"], Is.EqualTo("pass"));
        Assert.That($"{DriftIn(reported)}", Is.EqualTo($"{DriftIn(run)}"));
        Assert.That(File.ReadAllText(reported["report"]), Does.Contain("Luminance drift"));
        Assert.That(File.ReadAllText(exported["file"]), Does.Contain("luminance-drift"));
        Assert.That(refused.ExitCode, Is.EqualTo(Exit.BadInput));
        Assert.That(refused.Error, Does.Contain("drift.yaml:4").And.Contain("unknown step 'drift'"));

        // A run is on record before power goes on.
        Assert.That(stored.Output, Does.Contain("SN3").And.Not.Contain("SN4"));
        Assert.That(simulator.AnyOutputOn, Is.False);
    }

    private static IEnumerable<string> Texts(JsonNode? list) => list!.AsArray().Select(item => $"{item}");

    private static JsonNode DriftIn(Outcome run) =>
        run.Json["measurements"]!.AsArray().Single(measurement => $"{measurement!["name"]}" == "luminance-drift")!;

    private static void CopyFiles(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in Directory.GetFiles(from))
        {
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)));
        }
    }

    private Task<string> PackAsync()
    {
        var built = typeof(Cli).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        string[] outputs =
        [
            $"-p:PackageOutputPath={scratch["packages"]}",
            $"-p:PublishDir={scratch["publish"]}/",
            $"-p:NuspecOutputPath={scratch["nuspec"]}",
        ];
        return shell.RequireAsync(
            PluginDocs.Repository,
            "dotnet",
            ["pack", "Station", "-c", built, "--no-build", "-m:1", .. outputs]
        );
    }

    /// <summary>The example's build finds this file too, so it can reach no other source either.</summary>
    private Task<string> InstallAsync()
    {
        var config = scratch.Write(
            "nuget.config",
            """
            <configuration>
              <packageSources>
                <clear />
                <add key="packed" value="packages" />
              </packageSources>
            </configuration>
            """
        );
        return shell.RequireAsync(
            scratch.Root,
            "dotnet",
            ["tool", "install", "TestStation", "--tool-path", shell.ToolFolder, "--configfile", config]
        );
    }

    private string InStation(string name) => Path.Combine(station, name);

    private Task<Outcome> StationAsync(params string[] arguments) =>
        shell.RunAsync(station, Path.Combine(shell.ToolFolder, "teststation"), [.. arguments, "--json"]);

    private Task<Outcome> TestAsync(string serial) => StationAsync("run", "--recipe", "drift.yaml", "--serial", serial);

    private async Task CalibrateAsync()
    {
        var calibrated = await StationAsync("calibrate", "--recipe", "drift.yaml");
        Assert.That(calibrated.ExitCode, Is.Zero, calibrated.Error);
    }
}
