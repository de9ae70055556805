namespace TestStation.Specification;

/// <summary>How the LEDs are driven.</summary>
/// <param name="ComplianceVolts">The most that the source may apply to reach the current.</param>
public sealed record Backlight(double CurrentMa, double ComplianceVolts, TimeSpan Settle);
