namespace TestStation.Sequencer;

/// <summary>What an audit takes from outside the bench. It is all read before power goes on.</summary>
public sealed record AuditInputs(
    double Celsius,
    double HumidityPercent,
    Waveform? Photodiode = null,
    IReadOnlyList<ViewingAngle>? Angles = null,
    Waveform? LogicOutput = null
);
