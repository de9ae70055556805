namespace TestStation.Simulator;

/// <summary>One supply input of a simulated module.</summary>
/// <param name="Amps">With the display running.</param>
/// <param name="ExcessAmps">What a module that draws too much takes instead.</param>
public sealed record RailModel(string Name, double MinVolts, double AbsoluteMaxVolts, double Amps, double ExcessAmps);
