using TestStation.Devices;

namespace TestStation.Simulator;

/// <summary>A whole bench on loopback sockets, which the station's own drivers talk to. The same seeds give the same modules.</summary>
public sealed class SimulatedBench : IDisposable
{
    private readonly Dictionary<string, InstrumentServer> servers = [];
    private readonly ModuleModel model;
    private readonly TimeProvider time;
    private readonly Nest nest;
    private readonly Sensor sensor;
    private readonly E36312A supply;
    private readonly Keithley2450 backlight;

    public SimulatedBench(ModuleModel model, int seed, TimeProvider time)
    {
        (this.model, this.time) = (model, time);
        nest = new Nest(new SimulatedModule(model, seed, null, [], time));
        sensor = new Sensor(model, seed);
        var noise = new Random(seed);
        (supply, backlight) = (new E36312A(nest, noise), new Keithley2450(nest, noise));
        servers[Roles.Supply] = new(supply.Answer);
        Dictionary<string, RailWiring> wiring = [];
        foreach (var (index, rail) in model.Rails.Take(supply.Channels.Length).Index())
        {
            var meter = index == SimulatedModule.MainRailOf(model) ? "multimeter" : rail.Name == model.Touch?.Rail ? "touchMultimeter" : null;
            wiring[rail.Name] = new RailWiring(index + 1, meter);
            if (meter is not null)
            {
                servers[meter] = new(new Truevolt(nest, supply.Channels[index], noise).Answer);
            }
        }
        servers[Roles.Backlight] = new(backlight.Answer);
        servers[Roles.Panel] = new(new PanelBoard(nest).Answer);
        servers[Roles.ColorMeter] = new(new Ca410(nest, noise).Answer);
        servers[Roles.Camera] = new(new NetworkCamera(nest, sensor).Answer);
        Settings = new BenchSettings
        {
            Simulated = true,
            Instruments = servers.ToDictionary(server => server.Key, server => server.Value.Resource),
            Rails = wiring,
            Camera = new CameraSettings
            {
                SideLight = true,
                ExposureMs = new() { ["white"] = 20, ["black"] = 80, ["gray"] = 80, ["red"] = 40, ["green"] = 20, ["blue"] = 60, ["grid"] = 20, ["dust"] = 40 },
            },
        };
    }

    /// <summary>With these, a station finds and uses this bench.</summary>
    public BenchSettings Settings { get; }

    public bool AnyOutputOn
    {
        get
        {
            lock (nest.Gate)
            {
                return backlight.IsOn || supply.Channels.Any(channel => channel.IsOn);
            }
        }
    }

    /// <summary>Lays another module in the nest.</summary>
    public void Load(int seed, Fault? fault = null, IEnumerable<Flaw>? flaws = null)
    {
        lock (nest.Gate)
        {
            nest.Module = new SimulatedModule(model, seed, fault, flaws ?? [], time);
            Array.ForEach(supply.Channels, channel => channel.Apply());
        }
    }

    /// <summary>Takes the dust off the module in the nest.</summary>
    public void Wipe()
    {
        lock (nest.Gate)
        {
            nest.Module.Flaws.RemoveAll(flaw => flaw.Kind == FlawKind.Dust);
        }
    }

    /// <summary>What the camera sees with its lens capped and before an even light, each the mean of sixteen frames.</summary>
    public ((CameraFrame Frame, double ExposureMs) Dark, (CameraFrame Frame, double ExposureMs) Flat) CalibrationFrames()
    {
        (CameraFrame, double) Shoot(float light, double exposureMs) =>
            (new CameraFrame(sensor.Width, sensor.Height, Sensor.WhiteLevel, sensor.Expose(Sensor.Even(light), exposureMs, averaged: 16)), exposureMs);
        return (Shoot(0, 80), Shoot(0.5f, Sensor.NominalExposureMs));
    }

    public void Dispose()
    {
        foreach (var server in servers.Values)
        {
            server.Dispose();
        }
    }
}
