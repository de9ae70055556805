namespace TestStation.Specification;

public enum Zone
{
    /// <summary>The active area.</summary>
    A,

    /// <summary>A border round it, which can still be seen.</summary>
    B,

    /// <summary>All that lies beyond.</summary>
    C,
}

/// <summary>Positions are millimetres from the top left corner of the upright active area.</summary>
public sealed record Panel(
    int Columns,
    int Rows,
    double PitchMm,
    double ZoneBMm,
    double OutlineWidthMm,
    double OutlineHeightMm
)
{
    public double WidthMm => Figures.WithoutNoise(Columns * PitchMm);

    public double HeightMm => Figures.WithoutNoise(Rows * PitchMm);

    /// <summary>A panel of the same pitch whose active area covers this much.</summary>
    public Panel Covering(double widthMm, double heightMm) =>
        this with
        {
            Columns = PixelsToCover(widthMm),
            Rows = PixelsToCover(heightMm),
        };

    public Zone ZoneAt(double xMm, double yMm) => ZoneReached(xMm, yMm, acrossMm: 0, downMm: 0);

    /// <summary>The innermost zone that is touched by what extends so far either way from this centre.</summary>
    internal Zone ZoneReached(double xMm, double yMm, double acrossMm, double downMm)
    {
        var besideMm = Math.Max(-xMm, xMm - WidthMm) - acrossMm;
        var aboveOrBelowMm = Math.Max(-yMm, yMm - HeightMm) - downMm;
        var outsideMm = Figures.WithoutNoise(Math.Max(besideMm, aboveOrBelowMm));
        if (outsideMm <= 0)
        {
            return Zone.A;
        }

        return outsideMm <= ZoneBMm ? Zone.B : Zone.C;
    }

    // The rounding keeps floating-point noise from adding a pixel.
    private int PixelsToCover(double lengthMm) => (int)Math.Ceiling(Math.Round(lengthMm / PitchMm, 6));
}
