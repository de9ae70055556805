namespace TestStation.Records;

/// <summary>What a run is for.</summary>
/// <param name="Study">The name of the gauge or reliability study that it belongs to.</param>
public sealed record RunOrder(
    string Serial,
    string? Lot = null,
    Purpose Purpose = Purpose.Production,
    string? Study = null,
    string? Operator = null
);
