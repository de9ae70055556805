namespace TestStation.Simulator;

public enum FlawKind
{
    DarkSpot,
    BrightSpot,
    DimSpot,
    Fibre,
    DarkDot,
    BrightDot,
    Dust,
    Mura,
    DeadColumn,
    DeadRow,
}

/// <summary>Something wrong with the glass, in millimetres from the top left of the active area.</summary>
/// <param name="Strength">The share of light that it removes, or of white that it lets through.</param>
public sealed record Flaw(
    FlawKind Kind,
    double XMm,
    double YMm,
    double LengthMm,
    double WidthMm,
    double Strength = 1,
    double AngleRadians = 0
)
{
    internal static IEnumerable<Flaw> For(Fault? fault, ModuleModel model, Random random)
    {
        var (width, height, pitch) = (model.Columns * model.PitchMm, model.Rows * model.PitchMm, model.PitchMm);
        var (x, y, angle) = (
            width * random.Between(0.2, 0.8),
            height * random.Between(0.2, 0.8),
            random.Between(0, Math.PI)
        );
        return fault switch
        {
            Fault.MissingLine => [new(random.Next(2) == 0 ? FlawKind.DeadColumn : FlawKind.DeadRow, x, y, 0, 0)],
            Fault.LargeSpot => [new(FlawKind.DarkSpot, x, y, 0.75, 0.6, 0.9, angle)],
            Fault.BorderlineSpot =>
            [
                new(FlawKind.DarkSpot, x, y, 1.05 * model.LargestSpotMm, 0.95 * model.LargestSpotMm, 0.9, angle),
            ],
            Fault.CloseSpots =>
            [
                new(FlawKind.DarkSpot, x, y, 0.19, 0.18, 0.9),
                new(FlawKind.DarkSpot, x + 3.2, y + 2.5, 0.19, 0.18, 0.95),
            ],
            Fault.Scratch => [new(FlawKind.Fibre, x, y, 5.5, 0.07, 1, angle)],
            // Two pixels square, which is too many where dots are counted and too large where they are sized.
            Fault.StuckDots => Enumerable
                .Range(0, 2)
                .SelectMany(cluster =>
                    Enumerable
                        .Range(0, 12)
                        .Select(i => new Flaw(
                            FlawKind.DarkDot,
                            x + cluster * 3 + i % 6 * pitch / 3,
                            y + i / 6 * pitch,
                            pitch,
                            pitch / 3
                        ))
                ),
            Fault.Mura => [new(FlawKind.Mura, x, y, 6, 5, 0.1, angle)],
            Fault.Dust =>
            [
                new(FlawKind.Dust, x, y, 0.55, 0.45, 0.85, angle),
                new(FlawKind.Dust, width - x, y * 0.5, 0.2, 0.16, 0.8),
            ],
            _ => [],
        };
    }
}

internal static class Randomness
{
    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>A factor near one, cut off at two sigma so that chance never makes a good module bad.</summary>
    public static double Spread(this Random random, double sigma) => 1 + sigma * Math.Clamp(random.Normal(), -2, 2);
}
