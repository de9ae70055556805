using TestStation.Devices;

namespace TestStation.Simulator;

/// <summary>A whole bench on loopback sockets, which the station's own drivers talk to.</summary>
/// <remarks>The same seeds give the same modules.</remarks>
public sealed class SimulatedBench : IDisposable
{
    /// <summary>Of a second supply, where that drives the LEDs.</summary>
    private const int BacklightChannel = 2;

    /// <summary>A rail that no module has, for a channel with nothing on it.</summary>
    private const int Unwired = 99;

    private const int CalibrationFramesAveraged = 16;

    /// <summary>The longest that any pattern takes.</summary>
    private const double DarkFrameExposureMs = 80;

    /// <summary>Half of full scale, which is well above the noise and well below saturation.</summary>
    private const float FlatFrameLight = 0.5f;

    private readonly Dictionary<string, LineServer> servers = [];
    private readonly List<SupplyChannel> channels = [];
    private readonly ModuleModel model;
    private readonly BenchModels models;
    private readonly TimeProvider time;
    private readonly Sensor sensor;
    private readonly Random noise;
    private readonly Keithley? sourceMeter;

    public SimulatedBench(ModuleModel model, BenchModels models, int seed, TimeProvider time)
    {
        this.model = model;
        this.models = models;
        this.time = time;
        Nest = new SimulatedNest(new SimulatedModule(model, seed, fault: null, flaws: [], time));
        sensor = new Sensor(model, seed);
        noise = new Random(seed);
        sourceMeter = models.NewSourceMeter(Nest, noise);

        ServeSupply(Roles.Supply, railOf: channel => channel);
        var rails = WireRails();
        ServeBacklight();
        Serve(Roles.Panel, new PanelBoard(Nest).Answer);
        Serve(Roles.ColorMeter, models.NewColorMeter(Nest, noise).Answer);
        Serve(Roles.Camera, new SimulatedCamera(Nest, sensor).Answer);

        Settings = new BenchSettings
        {
            Simulated = true,
            Instruments = servers.ToDictionary(server => server.Key, server => server.Value.Resource),
            Links = { [Roles.ColorMeter] = new LinkSettings { Profile = models.ColorMeter } },
            Rails = rails,
            BacklightChannel = sourceMeter is null ? BacklightChannel : null,
            Camera = new CameraSettings { SideLight = true, ExposureMs = SuitableExposures() },
        };
    }

    /// <summary>With these, a station finds and uses this bench.</summary>
    public BenchSettings Settings { get; }

    public bool AnyOutputOn
    {
        get
        {
            lock (Nest.Gate)
            {
                return sourceMeter?.IsOn == true || channels.Exists(channel => channel.IsOn);
            }
        }
    }

    internal SimulatedNest Nest { get; }

    /// <summary>What answers a line in each role, for putting an instrument behind another kind of link.</summary>
    internal Dictionary<string, Func<string, byte[]?>> Responders { get; } = [];

    /// <summary>Lays another module in the nest.</summary>
    public void Load(int seed, Fault? fault = null, IEnumerable<Flaw>? flaws = null)
    {
        lock (Nest.Gate)
        {
            Nest.Module = new SimulatedModule(model, seed, fault, flaws ?? [], time);
            foreach (var channel in channels)
            {
                channel.Apply();
            }
        }
    }

    /// <summary>Takes dust and grease off the module in the nest.</summary>
    public void Wipe()
    {
        lock (Nest.Gate)
        {
            Nest.Module.Flaws.RemoveAll(flaw => flaw.Kind is FlawKind.Dust or FlawKind.Smudge);
        }
    }

    /// <summary>
    /// What the camera sees with its lens capped and before an even light, each the mean of sixteen frames.
    /// </summary>
    public (CameraFrame Dark, CameraFrame Flat) CalibrationFrames()
    {
        var dark = CalibrationFrame(light: 0, DarkFrameExposureMs);
        var flat = CalibrationFrame(FlatFrameLight, Sensor.NominalExposureMs);
        return (dark, flat);
    }

    public void Dispose()
    {
        foreach (var server in servers.Values)
        {
            server.Dispose();
        }
    }

    private static Dictionary<string, double> SuitableExposures() =>
        new()
        {
            ["white"] = 20,
            ["black"] = 80,
            ["gray"] = 80,
            ["red"] = 40,
            ["green"] = 20,
            ["blue"] = 60,
            ["grid"] = 20,
            ["dust"] = 40,
        };

    private CameraFrame CalibrationFrame(float light, double exposureMs)
    {
        var pixels = sensor.Expose(Sensor.Even(light), exposureMs, CalibrationFramesAveraged);
        return new CameraFrame(sensor.Width, sensor.Height, Sensor.WhiteLevel, pixels, exposureMs);
    }

    /// <summary>
    /// Gives each rail the supply's next channel while there is one, and a multimeter where it needs one.
    /// </summary>
    private Dictionary<string, RailWiring> WireRails()
    {
        Dictionary<string, RailWiring> wiring = [];
        foreach (var (index, rail) in model.Rails.Take(channels.Count).Index())
        {
            var meterRole = MeterRoleOf(index);
            wiring[rail.Name] = new RailWiring(Channel: index + 1, meterRole);
            if (meterRole is not null)
            {
                Serve(meterRole, new Truevolt(Nest, channels[index], noise, models.Multimeter).Answer);
            }
        }

        return wiring;
    }

    private string? MeterRoleOf(int rail)
    {
        if (rail == SimulatedModule.MainRailOf(model))
        {
            return "multimeter";
        }

        if (model.Rails[rail].Name == model.Touch?.Rail)
        {
            return "touchMultimeter";
        }

        return models.NeedsMeterOnEveryRail ? $"multimeter{rail + 1}" : null;
    }

    private void ServeBacklight()
    {
        if (sourceMeter is null)
        {
            ServeSupply(Roles.Backlight, railOf: channel => channel + 1 == BacklightChannel ? null : Unwired);
        }
        else
        {
            Serve(Roles.Backlight, sourceMeter.Answer);
        }
    }

    private void ServeSupply(string role, Func<int, int?> railOf)
    {
        var supply = models.NewSupply(Nest, noise, railOf);
        channels.AddRange(supply.Channels);
        Serve(role, supply.Answer);
    }

    private void Serve(string role, Func<string, byte[]?> answer)
    {
        Responders[role] = answer;
        servers[role] = new LineServer(answer);
    }
}
