namespace TestStation.Specification;

/// <summary>A datasheet's out-going criteria.</summary>
public sealed record Criteria
{
    /// <summary>No or abnormal display, a missing line, a short, an open backlight.</summary>
    public required Rule Functional { get; init; }

    public required MuraRule Mura { get; init; }

    internal Rule Crack { get; init; } = null!;

    internal IReadOnlyDictionary<DefectKind, SizeTable> Tables { get; init; } = null!;

    internal IReadOnlyDictionary<DefectKind, ChipRule> Chips { get; init; } = null!;

    /// <summary>Where bad sub-pixels are counted. Otherwise touching ones are joined and sized.</summary>
    internal DotRule? Dots { get; init; }

    /// <summary>Where joined sub-pixels have their own table. Otherwise they are spots or dim spots.</summary>
    internal SizeTable? PixelClusters { get; init; }

    /// <summary>The smallest spot that can count, which the camera must resolve.</summary>
    public double SmallestSpotMm =>
        new[] { DefectKind.Spot, DefectKind.DimSpot }.Min(kind => Tables[kind].Bands[0].UpToMm);

    /// <summary>Where the last band of spots begins.</summary>
    public double LargestSpotMm => Tables[DefectKind.Spot].Bands[^1].AboveMm;

    /// <summary>The bands of the table that sizes a defect; none for a kind that has no such table.</summary>
    public IEnumerable<(string Sizes, string Allowed, bool IsMeasured, bool IsPossible)> BandsOf(Defect defect)
    {
        if (Tables.GetValueOrDefault(defect.Kind) is not { } table)
        {
            return [];
        }
        var (size, spread) = table.SizeOf(defect);
        return table.Bands.Select(
            (band, i) =>
                (
                    $"{band}",
                    band.GradeAs is { } kind ? $"counts as a {kind.Words()}"
                    : band.Allowed is int count ? $"{(count == 0 ? "none" : count)} allowed"
                    : "too small to count",
                    i == table.BandOf(size),
                    i >= table.BandOf(size - spread) && i <= table.BandOf(size + spread)
                )
        );
    }

    public bool Covers(DefectKind kind) =>
        Tables.ContainsKey(kind)
        || Chips.ContainsKey(kind)
        || kind.IsFunctional()
        || kind.IsDot()
        || kind is DefectKind.Mura or DefectKind.Dust or DefectKind.Crack;
}

public sealed record MuraRule(double MaxSemu, Rule Rule);

internal sealed record DotRule(int Bright, int Dark, int Total, int AdjacentPairs, double ApartMm, Rule Rule);

internal sealed record ChipRule(double LengthMm, double WidthMm, double DepthMm, Rule Rule);

/// <summary>One row of a table, as printed: its lower edge is excluded and its upper edge included.</summary>
internal sealed record Band(double AboveMm, double UpToMm)
{
    /// <summary>None where any number is ignored.</summary>
    public int? Allowed { get; init; }

    public double ApartMm { get; init; }

    public double MaxLengthMm { get; init; } = double.PositiveInfinity;

    public DefectKind? GradeAs { get; init; }

    public override string ToString() =>
        double.IsInfinity(UpToMm) ? $"over {AboveMm:0.00#} mm"
        : AboveMm == 0 ? $"up to {UpToMm:0.00#} mm"
        : $"{AboveMm:0.00#}–{UpToMm:0.00#} mm";
}

/// <param name="ByWidth">Lines are banded by width, spots by Φ.</param>
internal sealed record SizeTable(
    string Name,
    string Plural,
    bool ByWidth,
    IReadOnlyList<Band> Bands,
    IReadOnlyList<Zone> Zones,
    Rule Rule
)
{
    public (double Size, double Spread) SizeOf(Defect defect) =>
        ByWidth
            ? (defect.WidthMm, defect.Uncertainty.WidthMm)
            : (defect.DiameterMm, (defect.Uncertainty.LengthMm + defect.Uncertainty.WidthMm) / 2);

    /// <summary>A size in a gap or an overlap counts in the larger band.</summary>
    public int BandOf(double sizeMm)
    {
        var index = 0;
        while (index + 1 < Bands.Count && sizeMm > Math.Min(Bands[index].UpToMm, Bands[index + 1].AboveMm))
        {
            index++;
        }
        return index;
    }
}
