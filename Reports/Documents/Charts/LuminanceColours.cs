namespace TestStation.Documents.Charts;

/// <summary>Colours for luminance as a share of the centre's: from dark blue to pale yellow.</summary>
internal static class LuminanceColours
{
    // A fixed scale, so that an even panel looks even and two reports can be compared.
    private const double Dimmest = 0.75;
    private const double Brightest = 1.05;

    // One for each per cent. Cells of one colour share a path, which keeps the file small.
    private const int Steps = 30;

    public static IReadOnlyList<double> Legend { get; } = [Dimmest, 0.85, 0.95, Brightest];

    public static string Of(double share)
    {
        var position = Math.Clamp((share - Dimmest) / (Brightest - Dimmest), 0, 1);
        var level = Math.Round(Steps * position) / Steps;
        var red = (int)double.Lerp(30, 255, level);
        var green = (int)double.Lerp(58, 244, level);
        var blue = (int)double.Lerp(110, 190, level * level);
        return $"#{red:x2}{green:x2}{blue:x2}";
    }
}
