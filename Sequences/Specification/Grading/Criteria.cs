namespace TestStation.Specification;

/// <summary>A datasheet's out-going criteria.</summary>
public sealed partial record Criteria
{
    /// <summary>No or abnormal display, a missing line, a short, an open backlight.</summary>
    public required Rule Functional { get; init; }

    public required MuraRule Mura { get; init; }

    /// <summary>The smallest spot that can count, which the camera must resolve.</summary>
    public double SmallestSpotMm =>
        Math.Min(Tables[DefectKind.Spot].Bands[0].UpToMm, Tables[DefectKind.DimSpot].Bands[0].UpToMm);

    /// <summary>Where the last band of spots begins.</summary>
    public double LargestSpotMm => Tables[DefectKind.Spot].Bands[^1].AboveMm;

    internal Rule Crack { get; init; } = null!;

    internal IReadOnlyDictionary<DefectKind, SizeTable> Tables { get; init; } = null!;

    internal IReadOnlyDictionary<DefectKind, ChipRule> Chips { get; init; } = null!;

    /// <summary>Of those kinds measured in per cent that the recipe has a limit for.</summary>
    internal IReadOnlyDictionary<DefectKind, PercentRule> Percents { get; init; } =
        new Dictionary<DefectKind, PercentRule>();

    /// <summary>Where bad sub-pixels are counted. Otherwise touching ones are joined and sized.</summary>
    internal DotRule? Dots { get; init; }

    /// <summary>Where joined sub-pixels have their own table. Otherwise they are spots or dim spots.</summary>
    internal SizeTable? PixelClusters { get; init; }

    /// <summary>The bands of the table that sizes a defect; none for a kind that has no such table.</summary>
    public IReadOnlyList<BandChoice> BandsFor(Defect defect)
    {
        if (!Tables.TryGetValue(defect.Kind, out var table))
        {
            return [];
        }

        var measured = table.MeasuredBand(defect);
        var (smallest, largest) = table.PossibleBands(defect);
        var choices = table.Bands.Select(
            (band, index) =>
                new BandChoice(
                    band.DescribeSizes(),
                    band.DescribeAllowed(),
                    IsMeasured: index == measured,
                    IsPossible: index >= smallest && index <= largest
                )
        );
        return [.. choices];
    }

    /// <summary>The limit of <see cref="Defect.Percent"/>; none where the recipe has none for this kind.</summary>
    public double? MaxPercentOf(DefectKind kind) => Percents.GetValueOrDefault(kind)?.MaxPercent;

    /// <summary>These criteria with another limit for a kind, which is then an assumed one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The kind is not measured in per cent.</exception>
    public Criteria WithMaxPercent(DefectKind kind, double maxPercent, string reason)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(kind.HasPercent(), false, nameof(kind));
        var severity = Percents.GetValueOrDefault(kind)?.Rule.Severity ?? Severity.Minor;
        var rule = new PercentRule(maxPercent, new Rule(severity, new Basis(Source: null, reason)));
        return this with { Percents = new Dictionary<DefectKind, PercentRule>(Percents) { [kind] = rule } };
    }

    /// <summary>Whether a defect of this kind can be graded.</summary>
    public bool Covers(DefectKind kind) =>
        Tables.ContainsKey(kind)
        || Chips.ContainsKey(kind)
        || Percents.ContainsKey(kind)
        || kind.IsFunctional()
        || kind.IsDot()
        || kind is DefectKind.Mura or DefectKind.Dust or DefectKind.Crack;

    /// <summary>The table that sizes a cluster of bright or of dark dots.</summary>
    internal SizeTable TableForCluster(DefectKind dotKind)
    {
        var spotKind = dotKind == DefectKind.BrightDot ? DefectKind.Spot : DefectKind.DimSpot;
        return PixelClusters ?? Tables[spotKind];
    }
}

public sealed record MuraRule(double MaxSemu, Rule Rule);

internal sealed record PercentRule(double MaxPercent, Rule Rule);

/// <summary>How many bad sub-pixels a module may have, and how close together.</summary>
internal sealed record DotRule(int Bright, int Dark, int Total, int AdjacentPairs, double ApartMm, Rule Rule);

/// <summary>The largest chip that is allowed, in any number.</summary>
internal sealed record ChipRule(double LengthMm, double WidthMm, double DepthMm, Rule Rule)
{
    /// <summary>A chip whose depth was not given is held to its length and width alone.</summary>
    public bool IsBrokenBy(Defect chip) => chip.LengthMm > LengthMm || chip.WidthMm > WidthMm || chip.DepthMm > DepthMm;
}
