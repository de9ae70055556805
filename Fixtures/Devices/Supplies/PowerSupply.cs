namespace TestStation.Devices;

/// <summary>A bench supply of any model that has a profile. Channels count from 1.</summary>
public sealed class PowerSupply
{
    private readonly Instrument instrument;

    internal PowerSupply(Instrument instrument) => this.instrument = instrument;

    /// <summary>
    /// Protection goes first, so that a setting left by the last module cannot trip it or outlast it.
    /// </summary>
    public async Task ConfigureAsync(
        int channel,
        double volts,
        double limitAmps,
        double protectionVolts,
        CancellationToken cancel
    )
    {
        var profile = await instrument.GetProfileAsync(cancel);
        RequireRange(profile, channel, volts, limitAmps);
        if (await instrument.DeniesAsync("isIndependent", cancel))
        {
            throw instrument.Session.Fault(SupplyFaults.ChannelsCoupled);
        }

        await instrument.DoIfAbleAsync("protect", cancel, ("channel", channel), ("volts", protectionVolts));
        await instrument.DoAsync("set", cancel, ("channel", channel), ("volts", volts), ("amps", limitAmps));
    }

    /// <summary>Returns once the supply itself says that the output is so.</summary>
    public Task SwitchAsync(int channel, bool on, CancellationToken cancel) => Output(channel).SwitchAsync(on, cancel);

    public Task<bool> IsOnAsync(int channel, CancellationToken cancel) => Output(channel).IsOnAsync(cancel);

    public Task<bool> IsLimitingAsync(int channel, CancellationToken cancel) =>
        instrument.IsAsync("isLimiting", cancel, channel);

    public Task<double> VoltsAsync(int channel, CancellationToken cancel) =>
        instrument.ReadAsync("voltage", "V", cancel, ("channel", channel));

    public Task<double> AmpsAsync(int channel, CancellationToken cancel) =>
        instrument.ReadAsync("current", "A", cancel, ("channel", channel));

    private SwitchedOutput Output(int channel) => new(instrument, channel);

    private void RequireRange(Profile profile, int channel, double volts, double amps)
    {
        var range = profile.Channels.ElementAtOrDefault(channel - 1);
        if (range is null)
        {
            throw instrument.Session.Fault(SupplyFaults.NoSuchChannel(profile.Channels.Count, channel));
        }

        if (volts > range.MaxVolts || amps > range.MaxAmps)
        {
            throw instrument.Session.Fault(SupplyFaults.BeyondRange(range, channel, volts, amps));
        }
    }
}
