namespace TestStation.Specification;

/// <summary>The conditions of the optical measurements.</summary>
/// <param name="Points">Fractions of the active area; the measuring points are every pair of them.</param>
/// <param name="Settle">From a change of pattern to a steady picture.</param>
public sealed record Optics(TimeSpan WarmUp, IReadOnlyList<double> Points, TimeSpan Settle)
{
    /// <summary>That of sRGB, which a panel is made for unless its datasheet says otherwise.</summary>
    internal const double UsualGamma = 2.2;

    /// <summary>The panel's nominal gamma: its light rises with the level to this power.</summary>
    public double Gamma { get; init; } = UsualGamma;

    /// <summary>A viewing angle ends where the contrast falls to this.</summary>
    public double? ViewingContrast { get; init; }
}
