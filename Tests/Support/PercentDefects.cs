namespace TestStation.Support;

/// <summary>Defects that are measured in per cent, as the camera would give them on the small module.</summary>
internal static class PercentDefects
{
    /// <summary>Too close to its limit of 2.5 % to call, from edge to edge.</summary>
    public static Defect DoubtfulBand { get; } =
        new(DefectKind.Band, 15.3, 26, 30.6, 1.2)
        {
            Percent = 2.6,
            Uncertainty = new() { Percent = 0.25 },
            SeenOn = Pattern.Gray,
        };

    /// <summary>Over its limit of 4 %, on one of the recipe's own patterns.</summary>
    public static Defect Crosstalk { get; } =
        new(DefectKind.Crosstalk, 15.3, 20.4, 40.8, 30.6)
        {
            Percent = 7.5,
            Uncertainty = new() { Percent = 0.5 },
            AngleDegrees = 90,
            SeenOn = Pattern.Custom,
            PatternName = "box-2",
        };

    public static Defect Of(DefectKind kind, double? percent, double doubt = 0) =>
        new(kind, 10, 12, 8, 4)
        {
            Percent = percent,
            Uncertainty = new() { Percent = doubt },
            SeenOn = Pattern.Gray,
        };
}
