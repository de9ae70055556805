namespace TestStation.Devices;

public sealed class PowerSupply
{
    private readonly Instrument instrument;

    internal PowerSupply(Instrument instrument) => this.instrument = instrument;

    public int Channels => instrument.Profile.Channels;

    /// <summary>Protection goes first, so that a setting left by the last module cannot trip it or outlast it.</summary>
    public async Task ConfigureAsync(int channel, double volts, double limitAmps, double protectionVolts, CancellationToken cancel)
    {
        if (channel > Channels)
        {
            throw instrument.Session.Fault($"has {Channels} channels, and the settings wire a rail to channel {channel}");
        }
        await instrument.DoAsync("protect", cancel, ("channel", channel), ("volts", protectionVolts));
        await instrument.DoAsync("set", cancel, ("channel", channel), ("volts", volts), ("amps", limitAmps));
    }

    /// <summary>Returns once the supply itself says that the output is so.</summary>
    public Task SwitchAsync(int channel, bool on, CancellationToken cancel) => Outputs.SwitchAsync(instrument, channel, on, cancel);

    public Task<bool> IsLimitingAsync(int channel, CancellationToken cancel) => instrument.IsAsync("isLimiting", cancel, ("channel", channel));

    public Task<double> VoltsAsync(int channel, CancellationToken cancel) => instrument.ReadAsync("voltage", "V", cancel, ("channel", channel));

    public Task<double> AmpsAsync(int channel, CancellationToken cancel) => instrument.ReadAsync("current", "A", cancel, ("channel", channel));
}
