namespace TestStation.Specification;

/// <summary>The patterns that every recipe has, since the analysis is built on them.</summary>
internal static class StandardPatterns
{
    private const byte Full = PatternColour.Full;

    /// <summary>In the order of taking. The dimmer a pattern is, the longer it is exposed.</summary>
    public static IReadOnlyList<PatternPlan> All { get; } =
    [
        Field(Pattern.White, PatternColour.White, exposure: 1),
        Field(Pattern.Black, PatternColour.Black, exposure: 4),
        Field(Pattern.Red, new PatternColour(Full, 0, 0), exposure: 2),
        Field(Pattern.Green, new PatternColour(0, Full, 0), exposure: 1),
        Field(Pattern.Blue, new PatternColour(0, 0, Full), exposure: 3),
        Aid(Pattern.Grid, new GridLayer(), exposure: 1),
        Field(Pattern.Gray, PatternColour.MidGray, exposure: 4),
        Aid(Pattern.Dust, new SolidLayer(PatternColour.Black), exposure: 2),
    ];

    private static PatternPlan Field(Pattern pattern, PatternColour colour, double exposure) =>
        Aid(pattern, new SolidLayer(colour), exposure) with
        {
            LooksFor = [PatternCheck.Defects],
        };

    /// <summary>A pattern that helps to read the others, and on which no fault is looked for.</summary>
    private static PatternPlan Aid(Pattern pattern, PatternLayer layer, double exposure) =>
        new(pattern.Name(), [layer]) { Standard = pattern, Exposure = exposure };
}
