namespace TestStation.Documents.Charts;

/// <summary>A pattern's two chromaticity coordinates, both of which have a value.</summary>
internal sealed record MeasuredColour(string Name, Measurement X, Measurement Y)
{
    private const string White = "white";

    private static readonly string[] Patterns = ["red", "green", "blue", White];

    public (double X, double Y) Point => (X.Value!.Value, Y.Value!.Value);

    public bool IsPrimary => Name != White;

    public bool Passes => X.Verdict == Verdict.Pass && Y.Verdict == Verdict.Pass;

    public static List<MeasuredColour> Of(RunResult result)
    {
        var byName = result.Measurements.Where(one => one.Value is not null).ToLookup(one => one.Name);
        var colours =
            from name in Patterns
            from x in byName[$"{name}-x"]
            from y in byName[$"{name}-y"]
            select new MeasuredColour(name, x, y);
        return [.. colours];
    }
}
