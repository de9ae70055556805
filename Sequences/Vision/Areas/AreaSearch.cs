namespace TestStation.Vision;

/// <summary>Looks for the faults that are larger than a spot: mura, bands, waving, grain, stains and leaks.</summary>
internal sealed class AreaSearch(
    PanelFrames frames,
    Recipe recipe,
    SmallDefectMask mask,
    MapPictures pictures,
    List<Message> remarks
)
{
    // Waving this strong accounts for a band or a blotch of up to so many times its swing.
    private const double CrestsExplain = 1.5;

    // Beside a band or a step the trend is pulled aside, over up to so many of the resulting blotch's widths.
    private const double PullWidths = 1.5;

    /// <summary>One of the recipe's own pictures that the module shows rightly, as a second look at gray.</summary>
    public SeenPicture? WithGrayGround { get; init; }

    private double PitchMm => recipe.Panel.PitchMm;

    /// <exception cref="CaptureException">What was found is the bench's doing.</exception>
    public List<Defect> Find()
    {
        var ofColours = Task.Run(FindOnBlackAndColours);
        List<Defect> found = [];
        try
        {
            found.AddRange(frames.Fields.SelectMany(FindOn));
        }
        finally
        {
            // It reads the frames' maps, so it must not outlive this search. Room light is the likelier cause, too.
            found.AddRange(ofColours.GetAwaiter().GetResult().Defects);
        }

        if (found.Count > 0)
        {
            FrameAgreement.Check(ofColours.Result.Colours, frames, found);
        }

        // A leak or a stain changes gray a little too.
        var ofColour = ofColours.Result.Defects;
        found.RemoveAll(defect => IsAllowedMura(defect) && ofColour.Exists(other => Findings.Overlap(defect, other)));
        return found;
    }

    private static bool IsPulledBy(Defect mura, Defect band)
    {
        var apart = band.AngleDegrees == 0 ? mura.YMm - band.YMm : mura.XMm - band.XMm;
        return Math.Abs(apart) < band.WidthMm / 2 + PullWidths * mura.WidthMm && mura.Semu < band.Percent;
    }

    private bool IsAllowedMura(Defect defect) => defect.Semu + defect.Uncertainty.Semu <= recipe.Criteria.Mura.MaxSemu;

    private PercentLimit? LimitOn(DefectKind kind) => PercentLimit.On(kind, recipe);

    private (List<Defect> Defects, ColourMaps Colours) FindOnBlackAndColours()
    {
        var leaks = new LeakFinder(frames, recipe);
        var found = leaks.Find(LimitOn(DefectKind.LightLeak));
        pictures.Add(DefectKind.LightLeak, MapPicture.OfGlow(leaks.Excess, frames.BlockMm));

        var colours = new ColourMaps(frames, mask);
        if (LimitOn(DefectKind.ColourStain) is { } limit)
        {
            if (colours.IsClipped)
            {
                remarks.Add(InspectionRemarks.ColoursClipped);
            }

            found.AddRange(StainFinder.Find(colours, frames.BlockMm, limit));
            pictures.Add(DefectKind.ColourStain, MapPicture.OfTint(colours.Primaries, frames.BlockMm));
        }

        return (found, colours);
    }

    private List<Defect> FindOn(LitField field)
    {
        var grain = GrainGauge.Measure(field.Map, frames, LimitOn(DefectKind.Grain));
        mask.Mend(field.Cells, field.Map.Background);
        pictures.AddField(field.Map.PatternName, MapPicture.OfField(field.Cells, PitchMm));

        var levels = mask.LevelsOf(field.Map);
        var ratio = RatioToWhite(levels);
        var trend = Trend.Quartic(levels);
        EdgeFallOff.Level(levels, trend, frames.BlockMm);
        var muras = FindMura(field.Map, levels, trend, ratio);
        List<Defect> bands = [];
        if (LimitOn(DefectKind.Band) is { } bandLimit)
        {
            bands.AddRange(BandFinder.Find(field, PitchMm, bandLimit));
            var failing = bands.FindAll(bandLimit.IsSurelyBrokenBy);
            muras.RemoveAll(mura => failing.Exists(band => IsPulledBy(mura, band)));
        }

        List<Defect> found = [.. muras, .. bands];
        if (grain is not null)
        {
            found.Add(grain);
        }

        return WithWaving(found, field, trend);
    }

    private List<Defect> FindMura(ContrastMap map, Plane levels, Plane trend, Plane ratio)
    {
        var finder = new MuraFinder(map, PitchMm);
        var muras = finder.InField(levels, Trend.ContrastOf(levels, trend));
        foreach (var inRatio in finder.InRatio(ratio))
        {
            // One blotch that shows in both is listed once, as it shows more strongly.
            var same = muras.FindAll(mura => Findings.Overlap(mura, inRatio));
            if (same.TrueForAll(mura => mura.Semu < inRatio.Semu))
            {
                muras.RemoveAll(same.Contains);
                muras.Add(inRatio);
            }
        }

        return muras;
    }

    private Plane RatioToWhite(Plane levels)
    {
        const float LeastLit = 0.5f;
        var ratio = mask.LevelsOf(frames.White.Map);
        for (var i = 0; i < ratio.Values.Length; i++)
        {
            ratio.Values[i] = ratio.Values[i] > LeastLit ? levels.Values[i] / ratio.Values[i] : 1;
        }

        return ratio;
    }

    /// <summary>Each crest of waving is a band or a blotch too, and is not listed again.</summary>
    private List<Defect> WithWaving(List<Defect> found, LitField field, Plane trend)
    {
        if (LimitOn(DefectKind.Waving) is not { } limit)
        {
            return found;
        }

        var background = field.Map.Background;
        var levels = field.Cells.Blocks(background.Side).DividedBy(MathF.Max(background.Level, 1));
        if (Waving.Find(field, Trend.ContrastOf(levels, trend), PitchMm, limit) is not { } waving)
        {
            return found;
        }

        if (waving.Percent + waving.Uncertainty.Percent > limit.MaxPercent)
        {
            new WaveWitness(frames, field, trend).Check(waving, WithGrayGround);
        }

        if (limit.IsSurelyBrokenBy(waving))
        {
            found.RemoveAll(other =>
                Findings.Overlap(other, waving) && (other.Percent ?? other.Semu) < CrestsExplain * waving.Percent
            );
        }

        return [waving, .. found];
    }
}
