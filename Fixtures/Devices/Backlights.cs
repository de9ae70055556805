namespace TestStation.Devices;

/// <summary>Drives the LEDs at constant current.</summary>
public interface IBacklight
{
    Task ConfigureAsync(double amps, double complianceVolts, CancellationToken cancel);

    Task SwitchAsync(bool on, CancellationToken cancel);

    /// <summary>The forward voltage, and whether the voltage ran out before the current was reached, as it does on an open string.</summary>
    Task<(double Volts, bool AtCompliance)> MeasureAsync(CancellationToken cancel);
}

internal sealed class SourceMeter(Instrument instrument) : IBacklight
{
    public async Task ConfigureAsync(double amps, double complianceVolts, CancellationToken cancel)
    {
        await Outputs.RequireCommandSetAsync(instrument, cancel);
        await instrument.DoAsync("set", cancel, ("amps", amps), ("volts", complianceVolts));
    }

    public Task SwitchAsync(bool on, CancellationToken cancel) => Outputs.SwitchAsync(instrument, 1, on, cancel);

    // A reading with the output off can hang a Keithley 2400.
    public async Task<(double Volts, bool AtCompliance)> MeasureAsync(CancellationToken cancel) =>
        await instrument.IsAsync("isOn", cancel)
            ? (await instrument.ReadAsync("voltage", "V", cancel), await instrument.IsAsync("isAtCompliance", cancel))
            : throw instrument.Session.Fault("has switched its output off");
}

/// <summary>A supply's channel, set to the compliance voltage so that its current limit does the regulating.</summary>
internal sealed class SupplyBacklight(PowerSupply supply, int channel) : IBacklight
{
    public Task ConfigureAsync(double amps, double complianceVolts, CancellationToken cancel) =>
        supply.ConfigureAsync(channel, complianceVolts, amps, 1.05 * complianceVolts, cancel);

    public Task SwitchAsync(bool on, CancellationToken cancel) => supply.SwitchAsync(channel, on, cancel);

    public async Task<(double Volts, bool AtCompliance)> MeasureAsync(CancellationToken cancel) =>
        (await supply.VoltsAsync(channel, cancel), !await supply.IsLimitingAsync(channel, cancel));
}
