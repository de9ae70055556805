namespace TestStation.Devices;

/// <summary>Drives the LEDs at constant current.</summary>
public interface IBacklight
{
    Task ConfigureAsync(double amps, double complianceVolts, CancellationToken cancel);

    Task SwitchAsync(bool on, CancellationToken cancel);

    /// <summary>
    /// The forward voltage, and whether the voltage ran out before the current was reached, as it does on an open
    /// string.
    /// </summary>
    Task<(double Volts, bool AtCompliance)> MeasureAsync(CancellationToken cancel);
}
