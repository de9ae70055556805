namespace TestStation.Devices;

/// <summary>What differs between Topcon's meters. The lines of a measurement count from 1, after its OK.</summary>
/// <param name="SetUp">The commands that put it in the mode that these lines assume.</param>
/// <param name="XLine">The line of x; y is on the next.</param>
/// <param name="HasRangeFlag">The first line is D0, or D1 for under range and D2 for over.</param>
internal sealed record TopconModel(
    ScpiOptions Dialect,
    IReadOnlyList<string> SetUp,
    int Lines,
    int LuminanceLine,
    int XLine,
    bool HasRangeFlag
)
{
    private const string AutomaticRange = "MA";
    private const string RemoteControl = "RM";
    private const string WithoutSpectrum = "D1";

    private static readonly ScpiOptions CommonDialect = new()
    {
        WriteTerminator = "\r\n",
        IdentityQuery = "WHO",
        IdentityEnd = TopconMeter.End,
        Refusal = TopconMeter.Refused,
        ErrorQuery = null,
    };

    public static TopconModel Bm7A { get; } =
        new(CommonDialect, SetUp: [AutomaticRange], Lines: 21, LuminanceLine: 12, XLine: 16, HasRangeFlag: true);

    public static TopconModel Sr3 { get; } =
        new(
            CommonDialect with
            {
                Greeting = RemoteControl,
            },
            SetUp: [RemoteControl, WithoutSpectrum],
            Lines: 13,
            LuminanceLine: 4,
            XLine: 8,
            HasRangeFlag: false
        );
}
