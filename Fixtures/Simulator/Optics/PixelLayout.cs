namespace TestStation.Simulator;

/// <summary>A striped panel's pixel, on the fine grid of steps that the scene is drawn on.</summary>
/// <remarks>
/// Each stripe is open over 8 of its 10 steps and each row over 26 of 30; the rest is black matrix. Openings pass so
/// much more light that the mean over a pixel is 1.
/// </remarks>
internal static class PixelLayout
{
    /// <summary>Across a pixel, and down it.</summary>
    public const int Steps = 30;

    /// <summary>Red, green and blue, from the left.</summary>
    public const int Stripes = 3;

    public const int Green = 1;
    public const int Blue = 2;

    public const int StepsPerStripe = Steps / Stripes;

    private const int StripeBorder = 1;
    private const int RowBorder = 2;
    private const double OpenStripe = (double)Steps / (StepsPerStripe - 2 * StripeBorder);
    private const double OpenRow = (double)Steps / (Steps - 2 * RowBorder);

    /// <summary>The share of the mono sensor's signal for white that comes from each stripe.</summary>
    private static readonly double[] Sensitivity = [0.3, 0.5, 0.2];

    /// <returns>0 for red, 1 for green and 2 for blue.</returns>
    public static int StripeAt(int stepAcross) => stepAcross % Steps / StepsPerStripe;

    public static double SensitivityAt(int stepAcross) => Sensitivity[StripeAt(stepAcross)];

    public static double OpeningAcross(int step)
    {
        var isOpen = step % StepsPerStripe is >= StripeBorder and < StepsPerStripe - StripeBorder;
        return isOpen ? OpenStripe : 0;
    }

    public static double OpeningDown(int step)
    {
        var isOpen = step % Steps is >= RowBorder and < Steps - RowBorder;
        return isOpen ? OpenRow : 0;
    }
}
