namespace TestStation.Vision;

/// <summary>
/// A good backlight fades towards each edge, and the frame casts a shadow there, more steeply than a trend can follow.
/// </summary>
internal static class EdgeFallOff
{
    private const double DepthMm = 4;

    // On a small panel, the fall-off has no more than this share of each side.
    private const double MostShareOfSide = 1 / 6.0;

    // What is further off the trend than this, all along an edge, is no ordinary fall-off.
    private const float MostContrast = 0.07f;

    /// <summary>Takes out what each edge has all along it, and leaves what it has only in places.</summary>
    /// <param name="levels">Changed in place.</param>
    public static void Level(Plane levels, Plane trend, double blockMm)
    {
        var contrast = Trend.ContrastOf(levels, trend);
        var ofRows = GainsOf(new Axis(contrast, isRow: true), blockMm);
        var ofColumns = GainsOf(new Axis(contrast, isRow: false), blockMm);
        for (var y = 0; y < levels.Height; y++)
        {
            for (var x = 0; x < levels.Width; x++)
            {
                var isCorner = ofRows[y] != 1 && ofColumns[x] != 1;
                levels[x, y] /= isCorner
                    ? InCorner(ofRows[y], ofColumns[x], 1 + contrast[x, y])
                    : ofRows[y] * ofColumns[x];
            }
        }
    }

    /// <summary>In a corner the two edges' fall-offs may add up, or the one of them may prevail.</summary>
    private static float InCorner(float ofRow, float ofColumn, float seen)
    {
        var both = ofRow * ofColumn;
        var least = MathF.Min(both, MathF.Min(ofRow, ofColumn));
        var most = MathF.Max(both, MathF.Max(ofRow, ofColumn));
        return Math.Clamp(seen, least, most);
    }

    /// <returns>For each line; one for those that are not near an edge.</returns>
    private static float[] GainsOf(Axis contrast, double blockMm)
    {
        var gains = new float[contrast.Lines];
        Array.Fill(gains, 1);
        var depth = (int)Math.Min(DepthMm / blockMm, MostShareOfSide * contrast.Lines);
        for (var line = 0; line < depth; line++)
        {
            gains[line] = GainOf(contrast, line);
            gains[^(line + 1)] = GainOf(contrast, contrast.Lines - 1 - line);
        }

        return gains;
    }

    private static float GainOf(Axis contrast, int line)
    {
        var values = new float[contrast.Length];
        for (var along = 0; along < values.Length; along++)
        {
            values[along] = contrast[line, along];
        }

        // Of an uneven line only what three quarters of it have is taken, so that a large blotch keeps its contrast.
        var lower = Numerics.Quantile(values, 0.25);
        var upper = Numerics.Quantile(values, 0.75);
        var shared = upper - lower < MostContrast ? Numerics.Quantile(values, 0.5) : Math.Clamp(0, lower, upper);
        return 1 + Math.Clamp(shared, -MostContrast, MostContrast);
    }
}
