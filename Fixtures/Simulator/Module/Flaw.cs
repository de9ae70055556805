namespace TestStation.Simulator;

/// <summary>Something wrong with the glass, in millimetres from the top left of the active area.</summary>
/// <param name="Strength">The share of light that it removes, or of white that it lets through.</param>
public sealed record Flaw(
    FlawKind Kind,
    double XMm,
    double YMm,
    double LengthMm,
    double WidthMm,
    double Strength = 1,
    double AngleRadians = 0
);
