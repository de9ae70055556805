namespace TestStation.Documents;

/// <summary>The measured colours on the CIE 1931 diagram, each in the box of its limits.</summary>
internal static class ChromaticityChart
{
    private static readonly string[] Colours = ["red", "green", "blue", "white"];

    // The 2° observer's spectral locus from 380 to 700 nm, closed by the line of purples.
    private static readonly (double, double)[] Locus =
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

    public static Html Draw(RunResult result)
    {
        var measured = (
            from name in Colours
            from x in result.Measurements.Where(one => one.Name == $"{name}-x" && one.Value is not null)
            from y in result.Measurements.Where(one => one.Name == $"{name}-y" && one.Value is not null)
            select (Name: name, X: x, Y: y, At: (X: x.Value!.Value, Y: y.Value!.Value))
        ).ToList();
        var (plot, primaries) = (
            new Plot(0, 0.8, 0, 0.9, 380, 376),
            measured.Where(colour => colour.Name != "white").Select(colour => colour.At).ToList()
        );
        return When(
            measured.Count > 0,
            plot.Draw(
                T("Chromaticity, CIE 1931; the boxes are the limits"),
                "x",
                "y",
                H(
                    $"""
            {plot.Line(Locus, "locus")}{plot.Line([.. primaries, .. primaries.Take(1)])}
            {Each(measured, colour => H($"""
                {(colour is { X: { Low: double x0, High: double x1 }, Y: { Low: double y0, High: double y1 } } ? plot.Box(x0, x1, y0, y1, "allowed") : default)}
                {plot.Dot(colour.At.X, colour.At.Y, $"{T(colour.Name)}: {colour.X.Shown}, {colour.Y.Shown}", colour.X.Verdict != Verdict.Pass || colour.Y.Verdict != Verdict.Pass)}
                {plot.Label(colour.At.X, colour.At.Y, colour.Name, 18)}
                """))}
            """
                )
            )
        );
    }
}
