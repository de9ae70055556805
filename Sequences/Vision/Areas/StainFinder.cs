namespace TestStation.Vision;

/// <summary>
/// Finds stains, patches and slopes of colour in the ratios of the primaries, which a mono camera sees too.
/// </summary>
/// <remarks>
/// A stain's measure is the greatest change in the ratio of two primaries between it and the rest of the panel, so a
/// slope counts from end to end.
/// </remarks>
internal static class StainFinder
{
    /// <summary>
    /// A primary that is all but gone is counted as this share of itself, which keeps the ratio finite.
    /// </summary>
    private const float Faintest = 0.05f;

    // The panel's other extreme is what this share of it goes beyond, so that noise does not set it.
    private const double OtherExtreme = 0.05;

    // Making up for clipped frames leaves this much more of a tint on a sound panel.
    private const float ClippedNoise = 1.3f;

    public static List<Defect> Find(ColourMaps colours, double blockMm, PercentLimit limit)
    {
        // Each end of a slope is half of it away from the middle.
        var stains = Region.FindAll(TintOf(colours), limit.Least / 2);
        var defects = stains.Select(stain => ToDefect(stain, colours, blockMm, limit));
        return [.. defects.OfType<Defect>()];
    }

    /// <summary>How far each block is from the panel's usual colour.</summary>
    private static Plane TintOf(ColourMaps colours)
    {
        var red = colours.Primaries[0].Values;
        var green = colours.Primaries[1].Values;
        var blue = colours.Primaries[2].Values;
        var tint = new Plane(colours.Primaries[0].Width, colours.Primaries[0].Height);
        for (var i = 0; i < red.Length; i++)
        {
            var most = MathF.Max(red[i], MathF.Max(green[i], blue[i]));
            var least = MathF.Min(red[i], MathF.Min(green[i], blue[i]));
            tint.Values[i] = RatioOf(most, least) - 1;
        }

        return tint;
    }

    private static float RatioOf(float strong, float weak) => MathF.Max(strong, Faintest) / MathF.Max(weak, Faintest);

    private static Defect? ToDefect(Region stain, ColourMaps colours, double blockMm, PercentLimit limit)
    {
        var peak = stain.Entries[0];
        var byShare = Enumerable.Range(0, 3).OrderBy(colour => colours.Primaries[colour].Values[peak]).ToList();
        var weakest = byShare[0];
        var strongest = byShare[^1];
        var ratios = colours.Primaries[strongest].Scatter().Zip(colours.Primaries[weakest].Scatter(), RatioOf);

        // No more is held against it than its own tint again, or a faint stain would be blamed for a strong one.
        var elsewhere = MathF.Max(Numerics.Quantile(ratios.ToArray(), OtherExtreme), 1 / (1 + stain.Peak));
        var change = (1 + stain.Peak) / MathF.Min(elsewhere, 1) - 1;
        var doubt = colours.DoubtAt(peak) + colours.MoireDoubt;
        if (change - (doubt + colours.MoireDoubt) / 2 < (colours.IsClipped ? ClippedNoise : 1) * limit.Least)
        {
            return null;
        }

        var defect = stain.ToDefect(DefectKind.ColourStain, blockMm) with
        {
            SeenOn = Stripes.Colours[weakest],
            Detail = AreaDetails.Stain(Stripes.Colours[weakest], Stripes.Colours[strongest]),
        };
        return PercentLimit.WithMeasure(defect, change, doubt);
    }
}
