namespace TestStation.Devices;

/// <summary>A supply's channel, set to the compliance voltage so that its current limit does the regulating.</summary>
internal sealed class SupplyBacklight(PowerSupply supply, int channel) : IBacklight
{
    /// <summary>An open string takes the output up to the compliance voltage, which must not trip protection.</summary>
    private const double ProtectionOverCompliance = 1.05;

    public Task ConfigureAsync(double amps, double complianceVolts, CancellationToken cancel) =>
        supply.ConfigureAsync(channel, complianceVolts, amps, ProtectionOverCompliance * complianceVolts, cancel);

    public Task SwitchAsync(bool on, CancellationToken cancel) => supply.SwitchAsync(channel, on, cancel);

    public async Task<(double Volts, bool AtCompliance)> MeasureAsync(CancellationToken cancel)
    {
        var volts = await supply.VoltsAsync(channel, cancel);
        var regulatesCurrent = await supply.IsLimitingAsync(channel, cancel);
        return (volts, AtCompliance: !regulatesCurrent);
    }
}
