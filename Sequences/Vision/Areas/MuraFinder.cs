namespace TestStation.Vision;

/// <summary>Finds blotches: what stands out from the smooth shape that backlight and lens give a plain field.</summary>
internal sealed class MuraFinder
{
    private const double JustNoticeable = 1;
    private const double SmoothingMm = 0.4;
    private const double LeastSmoothingBlocks = 0.7;
    private const double Sigmas = 4.5;

    /// <summary>The least contrast that is noticeable, over however large an area.</summary>
    private const double LeastContrast = 0.0072;

    // A blotch that stands out from its surroundings by less than this share of its contrast is judged by that.
    private const double LeastLocalShare = 0.7;

    // Of the index: what noise and the trend leave open.
    private const double LeastDoubt = 0.05;
    private const double RelativeDoubt = 0.1;

    private readonly ContrastMap seenOn;
    private readonly double blockMm;
    private readonly double toneDoubt;

    /// <summary>The sigma, in blocks.</summary>
    private readonly double smoothing;

    /// <param name="toneDoubt">
    /// Where the tone curve is unknown, the factor by which true contrasts may be higher.
    /// </param>
    public MuraFinder(ContrastMap seenOn, double cellMm, double toneDoubt = 1)
    {
        this.seenOn = seenOn;
        this.toneDoubt = toneDoubt;
        blockMm = seenOn.Background.Side * cellMm;
        smoothing = Math.Max(LeastSmoothingBlocks, SmoothingMm / blockMm);
    }

    /// <summary>SEMI D31-1102's index, from the mean contrast in per cent and the area in mm².</summary>
    public static double Semu(double contrastPercent, double areaMm2) =>
        Math.Abs(contrastPercent) / (1.97 / Math.Pow(areaMm2, 0.33) + 0.72);

    /// <summary>
    /// For a map that has no calibration, so that only what stands out from its other blotches is trusted.
    /// </summary>
    public static List<Defect> Find(ContrastMap map, SmallDefectMask mask, double cellMm, double toneDoubt)
    {
        var finder = new MuraFinder(map, cellMm, toneDoubt);
        var levels = mask.LevelsOf(map);
        var contrast = Trend.ContrastOf(levels, Trend.Quartic(levels)).Smoothed(finder.smoothing);
        return finder.Search(contrast, Numerics.RobustSigma(contrast.Scatter()), levels);
    }

    /// <summary>Blotches against the backlight's shape.</summary>
    /// <param name="contrast">Of the levels against their trend.</param>
    public List<Defect> InField(Plane levels, Plane contrast) =>
        Search(contrast.Smoothed(smoothing), NoiseFromCells(), levels);

    /// <summary>
    /// Blotches in the ratio of a field to white. The backlight drops out of that, and the viewing angle leaves only a
    /// quadratic, so a corner or a broad cloud shows that a backlight's shape would excuse.
    /// </summary>
    public List<Defect> InRatio(Plane ratio)
    {
        var contrast = Trend.ContrastOf(ratio, Trend.Quadratic(ratio)).Smoothed(smoothing);
        return Search(contrast, NoiseFromCells(), levels: null);
    }

    /// <summary>
    /// What the scatter from cell to cell leaves in the smoothed blocks. The blocks' own scatter would let many
    /// blotches hide each other.
    /// </summary>
    private double NoiseFromCells() => seenOn.Noise / seenOn.Background.Side / (2 * Math.Sqrt(Math.PI) * smoothing);

    /// <param name="levels">Where given, each blotch must also stand out from its own surroundings in these.</param>
    private List<Defect> Search(Plane contrast, double noise, Plane? levels)
    {
        var least = Math.Max(LeastContrast * JustNoticeable / toneDoubt, Sigmas * noise);
        List<Defect> found = [];
        foreach (var region in Region.FindAll(contrast, (float)least))
        {
            var mean = region.MeanOf(contrast);
            if (levels is not null && IsNoticeable(region, mean))
            {
                mean = NoMoreThanLocally(mean, Surroundings.ContrastOf(region, levels));
            }

            if (IsNoticeable(region, mean))
            {
                found.Add(ToDefect(region, mean));
            }
        }

        return found;
    }

    private static double NoMoreThanLocally(double mean, double? local)
    {
        if (local is null || local / mean >= LeastLocalShare)
        {
            return mean;
        }

        return local / mean > 0 ? local.Value : 0;
    }

    private bool IsNoticeable(Region region, double mean) => IndexOf(region, mean) * toneDoubt >= JustNoticeable;

    private double IndexOf(Region region, double mean)
    {
        var shrink = ShrinkOf(region);
        return Semu(100 * mean / shrink, region.Shape.Weight * blockMm * blockMm * shrink);
    }

    /// <summary>Smoothing has made a small blotch wider and fainter, and kept their product.</summary>
    private double ShrinkOf(Region region)
    {
        var size = region.Shape.Ellipse;
        return Unsmoothed(size.Long) * Unsmoothed(size.Short) / (size.Long * size.Short);
    }

    private double Unsmoothed(double blocks)
    {
        const double LeastShareKept = 0.6;
        var blurSquared = Numerics.Fwhm * Numerics.Fwhm * (smoothing * smoothing + 1 / 12.0);
        return Math.Sqrt(Math.Max(blocks * blocks - blurSquared, LeastShareKept * blocks * blocks));
    }

    private Defect ToDefect(Region region, double mean)
    {
        var index = IndexOf(region, mean);
        var semu = index * (1 + toneDoubt) / 2;
        var doubt = LeastDoubt + RelativeDoubt * semu + (semu - index);
        return region.ToDefect(DefectKind.Mura, blockMm) with
        {
            LengthMm = blockMm * Unsmoothed(region.Shape.Ellipse.Long),
            WidthMm = blockMm * Unsmoothed(region.Shape.Ellipse.Short),
            Semu = Math.Round(semu, 2),
            Uncertainty = new Uncertainty(blockMm, blockMm, Math.Round(doubt, 2)),
            SeenOn = seenOn.Pattern,
            PatternName = seenOn.PatternName,
            Detail = DefectDetails.Mura(Math.Abs(mean / ShrinkOf(region)), isDarker: mean < 0),
        };
    }
}
