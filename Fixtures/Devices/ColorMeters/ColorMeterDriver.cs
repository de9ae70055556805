namespace TestStation.Devices;

/// <summary>One model of colour meter in a <see cref="DriverTable"/>.</summary>
/// <param name="Dialect">How its link differs from SCPI's. The bench's settings go over it.</param>
internal sealed record ColorMeterDriver(string Model, ScpiOptions Dialect, Func<ScpiSession, ColorMeter> Open);
