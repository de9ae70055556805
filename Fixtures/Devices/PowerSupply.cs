namespace TestStation.Devices;

public sealed class PowerSupply
{
    private readonly Instrument instrument;

    internal PowerSupply(Instrument instrument) => this.instrument = instrument;

    /// <summary>Protection goes first, so that a setting left by the last module cannot trip it or outlast it.</summary>
    public async Task ConfigureAsync(
        int channel,
        double volts,
        double limitAmps,
        double protectionVolts,
        CancellationToken cancel
    )
    {
        var hasProtection = await instrument.CanAsync("protect", cancel);
        var range = instrument.Profile.Channels.ElementAtOrDefault(channel - 1)
            ?? throw instrument.Session.Fault(
                $"has {instrument.Profile.Channels.Count} channels, and the settings use channel {channel}"
            );
        if (volts > range.MaxVolts || limitAmps > range.MaxAmps)
        {
            throw instrument.Session.Fault(
                $"gives at most {range.MaxVolts} V and {range.MaxAmps} A on channel {channel}, where {volts} V and {limitAmps} A are needed; use another channel"
            );
        }
        if (await instrument.CanAsync("isIndependent", cancel) && !await instrument.IsAsync("isIndependent", cancel))
        {
            throw instrument.Session.Fault("has its channels in series or in parallel; set them to independent");
        }
        await (
            hasProtection
                ? instrument.DoAsync("protect", cancel, ("channel", channel), ("volts", protectionVolts))
                : Task.CompletedTask
        );
        await instrument.DoAsync("set", cancel, ("channel", channel), ("volts", volts), ("amps", limitAmps));
    }

    /// <summary>Returns once the supply itself says that the output is so.</summary>
    public Task SwitchAsync(int channel, bool on, CancellationToken cancel) =>
        Outputs.SwitchAsync(instrument, channel, on, cancel);

    public Task<bool> IsOnAsync(int channel, CancellationToken cancel) => instrument.IsAsync("isOn", cancel, channel);

    public Task<bool> IsLimitingAsync(int channel, CancellationToken cancel) =>
        instrument.IsAsync("isLimiting", cancel, channel);

    public Task<double> VoltsAsync(int channel, CancellationToken cancel) =>
        instrument.ReadAsync("voltage", "V", cancel, ("channel", channel));

    public Task<double> AmpsAsync(int channel, CancellationToken cancel) =>
        instrument.ReadAsync("current", "A", cancel, ("channel", channel));
}
