namespace TestStation.Documents.Charts;

/// <summary>The CIE 1931 chromaticity diagram.</summary>
internal static class Cie1931
{
    /// <summary>Of a size that gives x and y the same scale.</summary>
    public static Plot Plot { get; } = new(new Axis(0, 0.8), new Axis(0, 0.9), width: 380, height: 376);

    /// <summary>The 2° observer's spectral locus from 380 to 700 nm, closed by the line of purples.</summary>
    public static IReadOnlyList<(double X, double Y)> Locus { get; } =
    [
        (0.174, 0.005),
        (0.164, 0.011),
        (0.144, 0.030),
        (0.124, 0.058),
        (0.091, 0.133),
        (0.069, 0.201),
        (0.045, 0.295),
        (0.024, 0.413),
        (0.008, 0.538),
        (0.004, 0.655),
        (0.014, 0.750),
        (0.039, 0.812),
        (0.074, 0.834),
        (0.114, 0.826),
        (0.155, 0.806),
        (0.230, 0.754),
        (0.302, 0.692),
        (0.373, 0.625),
        (0.513, 0.487),
        (0.627, 0.373),
        (0.735, 0.265),
        (0.174, 0.005),
    ];
}
