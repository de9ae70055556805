using TestStation.Devices;

namespace TestStation.Simulator;

/// <summary>A whole bench on loopback sockets, which the station's own drivers talk to. The same seeds give the same modules.</summary>
public sealed class SimulatedBench : IDisposable
{
    private const int BacklightChannel = 2,
        Unwired = 99;
    private readonly Dictionary<string, LineServer> servers = [];
    private readonly List<SupplyChannel> channels = [];
    private readonly ModuleModel model;
    private readonly TimeProvider time;
    private readonly Sensor sensor;
    private readonly Keithley? sourceMeter;

    public SimulatedBench(ModuleModel model, BenchModels models, int seed, TimeProvider time)
    {
        (this.model, this.time) = (model, time);
        Nest = new Nest(new SimulatedModule(model, seed, null, [], time));
        sensor = new Sensor(model, seed);
        var noise = new Random(seed);
        void AddSupply(string role, Func<int, int?> railOf)
        {
            var supply = models.NewSupply(Nest, noise, railOf);
            channels.AddRange(supply.Channels);
            Serve(role, supply.Answer);
        }
        AddSupply(Roles.Supply, channel => channel);
        Dictionary<string, RailWiring> wiring = [];
        foreach (var (index, rail) in model.Rails.Take(channels.Count).Index())
        {
            var meter =
                index == SimulatedModule.MainRailOf(model) ? "multimeter"
                : rail.Name == model.Touch?.Rail ? "touchMultimeter"
                // Its own readings are good only to 5 mA, so every rail gets a meter.
                : models.Supply == "DP832" ? $"multimeter{index + 1}"
                : null;
            wiring[rail.Name] = new RailWiring(index + 1, meter);
            if (meter is not null)
            {
                Serve(meter, new Truevolt(Nest, channels[index], noise, models.Multimeter).Answer);
            }
        }
        if (models.Backlight is "2400" or "2450")
        {
            sourceMeter = new Keithley(Nest, noise, models.Backlight == "2400");
            Serve(Roles.Backlight, sourceMeter.Answer);
        }
        else
        {
            AddSupply(Roles.Backlight, channel => channel + 1 == BacklightChannel ? null : Unwired);
        }
        Serve(Roles.Panel, new PanelBoard(Nest).Answer);
        Serve(Roles.ColorMeter, new LightMeter(Nest, noise, models.ColorMeter).Answer);
        Serve(Roles.Camera, new NetworkCamera(Nest, sensor).Answer);
        Settings = new BenchSettings
        {
            Simulated = true,
            Instruments = servers.ToDictionary(server => server.Key, server => server.Value.Resource),
            Links = { [Roles.ColorMeter] = new LinkSettings { Profile = models.ColorMeter } },
            Rails = wiring,
            BacklightChannel = sourceMeter is null ? BacklightChannel : null,
            Camera = new CameraSettings
            {
                SideLight = true,
                ExposureMs = new()
                {
                    ["white"] = 20,
                    ["black"] = 80,
                    ["gray"] = 80,
                    ["red"] = 40,
                    ["green"] = 20,
                    ["blue"] = 60,
                    ["grid"] = 20,
                    ["dust"] = 40,
                },
            },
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

    internal Nest Nest { get; }

    /// <summary>Each instrument's mind, for putting it behind another kind of link.</summary>
    internal Dictionary<string, Func<string, byte[]?>> Responders { get; } = [];

    /// <summary>Lays another module in the Nest.</summary>
    public void Load(int seed, Fault? fault = null, IEnumerable<Flaw>? flaws = null)
    {
        lock (Nest.Gate)
        {
            Nest.Module = new SimulatedModule(model, seed, fault, flaws ?? [], time);
            channels.ForEach(channel => channel.Apply());
        }
    }

    /// <summary>Takes the dust off the module in the Nest.</summary>
    public void Wipe()
    {
        lock (Nest.Gate)
        {
            Nest.Module.Flaws.RemoveAll(flaw => flaw.Kind == FlawKind.Dust);
        }
    }

    /// <summary>What the camera sees with its lens capped and before an even light, each the mean of sixteen frames.</summary>
    public (CameraFrame Dark, CameraFrame Flat) CalibrationFrames()
    {
        CameraFrame Shoot(float light, double exposureMs) =>
            new(
                sensor.Width,
                sensor.Height,
                Sensor.WhiteLevel,
                sensor.Expose(Sensor.Even(light), exposureMs, averaged: 16),
                exposureMs
            );
        return (Shoot(0, 80), Shoot(0.5f, Sensor.NominalExposureMs));
    }

    public void Dispose()
    {
        foreach (var server in servers.Values)
        {
            server.Dispose();
        }
    }

    private void Serve(string role, Func<string, byte[]?> answer) =>
        servers[role] = new LineServer(Responders[role] = answer);
}
