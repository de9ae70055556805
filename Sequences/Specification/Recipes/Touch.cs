namespace TestStation.Specification;

/// <summary>The touch controller, and how it is tested.</summary>
/// <param name="Address">On a 7-bit bus.</param>
/// <param name="Points">Targets, as fractions of the active area.</param>
/// <param name="Patience">How long the operator has for each target.</param>
public sealed record Touch(
    string Rail,
    int Address,
    double ClockKHz,
    string ProductId,
    IReadOnlyList<(double X, double Y)> Points,
    TimeSpan Patience,
    Rule Rule
);
