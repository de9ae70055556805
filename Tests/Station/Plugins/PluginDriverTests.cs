using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Station.Tests;

public class PluginDriverTests : PluginFixture
{
    [Test]
    public async Task The_settings_name_a_camera_by_a_plug_ins_scheme()
    {
        using var bench = OpenBenchWithCamera("Plant:left");

        Assert.That(await bench.IdentifyAsync(Roles.Camera, CancellationToken.None), Is.EqualTo("plant camera left"));
    }

    [Test]
    public void A_misspelt_scheme_is_refused_by_file_and_key() =>
        Assert.That(
            () => OpenBenchWithCamera("plnat:left"),
            Throws.TypeOf<InputException>().With.Message.Contain("settings.json: bench.instruments.camera")
        );

    [Test]
    public void A_scheme_or_a_model_that_is_taken_is_refused()
    {
        Assert.That(() => Registry.AddCamera("UVC", (_, _, _) => new PlantCamera("")), Throws.ArgumentException);
        Assert.That(
            () => Registry.AddColorMeter("ca-410", new ScpiOptions(), session => new ExamplePlugin.Lm100(session)),
            Throws.ArgumentException
        );
    }

    [Test]
    public async Task A_plug_ins_profile_goes_before_the_built_in_one()
    {
        var builtIn = File.ReadAllText(Path.Combine(Profile.Folder, "rigol-dp832.json"));
        Folder.Write("profiles/ours.json", builtIn.Replace("Rigol DP832", "Our DP832"));
        Registry.AddProfiles(Folder["profiles"]);
        using var simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System, new BenchModels("DP832"));
        using var bench = Station.Get<BenchFactory>().Open(simulator.Settings);

        await bench.IdentifyAsync(Roles.Supply, CancellationToken.None);

        Assert.That(bench.ProfileOf(Roles.Supply)!.Name, Is.EqualTo("Our DP832"));
    }

    private Bench OpenBenchWithCamera(string address)
    {
        Directory.CreateDirectory(Folder["plugins"]);
        Restart($$"""{ "bench": { "instruments": { "camera": "{{address}}" } } }""");
        Registry.AddCamera("plant", (camera, _, _) => new PlantCamera(camera.Target));
        return Station.Get<BenchFactory>().Open(SettingsFile.Load(Folder["settings.json"]).Bench);
    }

    private sealed class PlantCamera(string target) : ICamera
    {
        public Task<string> IdentifyAsync(CancellationToken cancel) => Task.FromResult($"plant camera {target}");

        public Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel) =>
            throw new NotSupportedException();

        public void Dispose() { }
    }
}
