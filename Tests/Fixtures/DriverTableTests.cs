using TestStation.Devices;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

public class DriverTableTests
{
    [Test]
    public async Task An_added_camera_is_opened_with_its_address_and_the_settings()
    {
        var table = BuiltIn();
        table.AddCamera("Plant", (address, camera, _) => new PlantCamera($"{address.Target} at {camera.Rotation}"));
        var settings = new BenchSettings { Camera = new CameraSettings { Rotation = 90 } };
        var name = Guid.NewGuid();
        settings.Instruments[Roles.Camera] = $"PLANT: {name}";

        using var bench = new Bench(settings, table, TimeProvider.System);

        Assert.That(await bench.IdentifyAsync(Roles.Camera, default), Is.EqualTo($"{name} at 90"));
        Assert.That(table.CameraSchemes, Is.EqualTo(new[] { "gige", "usb3", "fake", "plant" }));
    }

    [TestCase("plant:left")]
    [TestCase("gige:")]
    [TestCase("USB3::0x1234::0x5678::1::INSTR")]
    public void Only_an_added_scheme_with_a_target_is_a_camera(string text) =>
        Assert.That(BuiltIn().ParseCamera(text), Is.Null);

    [Test]
    public async Task An_added_colour_meter_is_spoken_to_in_its_dialect()
    {
        var table = BuiltIn();
        var dialect = new ScpiOptions { ReadTerminator = '\r', ErrorQuery = null };
        table.AddColorMeter("PM-1", dialect, session => new PlantMeter(session));
        using var instrument = new ScriptedInstrument();
        instrument.Script["LUM?"] = ["250\r"];

        using var bench = OpenMeter(table, instrument, model: "pm-1");

        Assert.That(await bench.ColorMeter.MeasureAsync(default), Is.EqualTo(new Light(250, null, null)));
    }

    [Test]
    public void The_first_colour_meter_is_the_default_and_an_unknown_one_is_refused_with_the_list()
    {
        var table = BuiltIn();
        table.AddColorMeter("PM-1", new ScpiOptions(), session => new PlantMeter(session));
        using var instrument = new ScriptedInstrument();

        Assert.That(
            () => OpenMeter(table, instrument, model: "PM-2"),
            Throws.TypeOf<BenchException>().With.Message.EndsWith("use one of: CA-410, CA-310, BM-7A, SR-3, PM-1")
        );

        using var bench = OpenMeter(table, instrument, model: null);
        Assert.That(bench.ColorMeter, Is.TypeOf<Ca410>());
    }

    [Test]
    public void A_driver_cannot_take_the_name_of_another()
    {
        var table = BuiltIn();

        Assert.That(() => table.AddCamera("GigE", (_, _, _) => new PlantCamera("")), Throws.ArgumentException);
        Assert.That(
            () => table.AddColorMeter("ca-410", new ScpiOptions(), session => new PlantMeter(session)),
            Throws.ArgumentException
        );
    }

    private static DriverTable BuiltIn()
    {
        var table = new DriverTable();
        BuiltInDrivers.AddTo(table);
        return table;
    }

    private static Bench OpenMeter(DriverTable table, ScriptedInstrument instrument, string? model)
    {
        var settings = new BenchSettings();
        settings.Instruments[Roles.ColorMeter] = instrument.Resource;
        settings.Links[Roles.ColorMeter] = new LinkSettings { Profile = model };
        return new Bench(settings, table, TimeProvider.System);
    }

    private sealed class PlantCamera(string identity) : ICamera
    {
        public Task<string> IdentifyAsync(CancellationToken cancel) => Task.FromResult(identity);

        public Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel) =>
            throw new NotSupportedException();

        public void Dispose() { }
    }

    private sealed class PlantMeter(ScpiSession session) : ColorMeter(session)
    {
        public override Task PrepareAsync(CancellationToken cancel) => Task.CompletedTask;

        public override async Task<Light> MeasureAsync(CancellationToken cancel)
        {
            var luminance = await Session.QueryNumberAsync("LUM?", unit: "", cancel);
            return new Light(luminance, X: null, Y: null);
        }
    }
}
