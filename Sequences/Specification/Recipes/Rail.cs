namespace TestStation.Specification;

/// <summary>A supply of the module: its setting, its ratings and its protection.</summary>
/// <param name="ProtectionVolts">Where the supply's over-voltage protection trips.</param>
public sealed record Rail(
    string Name,
    double Volts,
    Limit Operating,
    double AbsoluteMaxVolts,
    double ProtectionVolts,
    double CurrentLimitMa,
    TimeSpan Settle
);
