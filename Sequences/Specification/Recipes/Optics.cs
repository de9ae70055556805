namespace TestStation.Specification;

/// <summary>The conditions of the optical measurements.</summary>
/// <param name="Points">Fractions of the active area; the measuring points are every pair of them.</param>
/// <param name="Settle">From a change of pattern to a steady picture.</param>
public sealed record Optics(TimeSpan WarmUp, IReadOnlyList<double> Points, TimeSpan Settle)
{
    /// <summary>A viewing angle ends where the contrast falls to this.</summary>
    public double? ViewingContrast { get; init; }
}
