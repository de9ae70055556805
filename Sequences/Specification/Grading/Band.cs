namespace TestStation.Specification;

/// <summary>One row of a size table, as printed: its lower edge is excluded and its upper edge included.</summary>
internal sealed record Band(double AboveMm, double UpToMm)
{
    /// <summary>None where any number is ignored, or where another table decides.</summary>
    public int? Allowed { get; init; }

    /// <summary>The least distance between two defects of this band.</summary>
    public double ApartMm { get; init; }

    public double MaxLengthMm { get; init; } = double.PositiveInfinity;

    /// <summary>The kind whose table judges a line of this width.</summary>
    public DefectKind? GradeAs { get; init; }

    internal bool IsOpenEnded => double.IsInfinity(UpToMm);

    public Message DescribeSizes()
    {
        if (IsOpenEnded)
        {
            return new Message("band.over", $"over {AboveMm:0.00#} mm");
        }

        return AboveMm == 0
            ? new Message("band.up-to", $"up to {UpToMm:0.00#} mm")
            : new Message("band.between", $"{AboveMm:0.00#}–{UpToMm:0.00#} mm");
    }

    public Message DescribeAllowed()
    {
        if (GradeAs is { } kind)
        {
            return new Message("band.counts-as", $"counts as a {kind.Noun()}");
        }

        return Allowed switch
        {
            null => StandingMessages.TooSmall,
            0 => new Message("band.none-allowed", "none allowed"),
            _ => new Message("band.allowed", $"{Allowed} allowed"),
        };
    }
}
