namespace TestStation.Simulator;

/// <summary>A typical module of one part number.</summary>
/// <param name="Rails">In the order in which they must come up; rail n is wired to supply channel n + 1.</param>
/// <param name="Colours">Chromaticity of white, red, green and blue.</param>
public sealed record ModuleModel(
    int Columns,
    int Rows,
    double PitchMm,
    IReadOnlyList<RailModel> Rails,
    IdentityModel Identity,
    double BacklightAmps,
    double ForwardVolts,
    double Luminance,
    double Contrast,
    IReadOnlyList<(double X, double Y)> Colours,
    TouchModel? Touch
)
{
    /// <summary>The size above which no spot is allowed.</summary>
    public double LargestSpotMm { get; init; }
}

/// <param name="Amps">With the display running.</param>
/// <param name="ExcessAmps">What a module that draws too much takes instead.</param>
public sealed record RailModel(string Name, double MinVolts, double AbsoluteMaxVolts, double Amps, double ExcessAmps);

/// <param name="Select">The command that turns to the page with the ID, if it has its own.</param>
public sealed record IdentityModel(byte[]? Select, byte[]? Deselect, byte[] Registers, byte[] Value);

public sealed record TouchModel(string Rail, string ProductId, double SleepAmps);

public enum Fault
{
    HighCurrent,
    Short,
    BacklightOpen,
    LedShort,
    DimBacklight,
    WrongId,
    NoDisplay,
    MissingLine,
    LargeSpot,
    BorderlineSpot,
    CloseSpots,
    Scratch,
    StuckDots,
    Mura,
    TouchDead,
    Dust,
    MeterTimeout,
    MeterOverload,
    CameraStale,
}
