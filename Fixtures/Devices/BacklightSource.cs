namespace TestStation.Devices;

/// <summary>Drives the LEDs at constant current.</summary>
public sealed class BacklightSource
{
    private readonly Instrument instrument;

    internal BacklightSource(Instrument instrument) => this.instrument = instrument;

    public Task ConfigureAsync(double amps, double complianceVolts, CancellationToken cancel) =>
        instrument.DoAsync("set", cancel, ("amps", amps), ("volts", complianceVolts));

    public Task SwitchAsync(bool on, CancellationToken cancel) => Outputs.SwitchAsync(instrument, 1, on, cancel);

    public Task<double> VoltsAsync(CancellationToken cancel) => instrument.ReadAsync("voltage", "V", cancel);

    /// <summary>The voltage ran out before the current was reached: the string is open. Ask after a reading.</summary>
    public Task<bool> IsAtComplianceAsync(CancellationToken cancel) => instrument.IsAsync("isAtCompliance", cancel);
}
