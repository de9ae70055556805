namespace TestStation.Specification;

/// <summary>A band in which a defect may be counted.</summary>
/// <param name="IsTooLong">The defect is a line, longer than this band allows.</param>
internal sealed record Placement(SizeTable Table, Band Band, bool IsTooLong)
{
    /// <summary>Every placement is in a band that has a count.</summary>
    public int Allowed => Band.Allowed!.Value;

    /// <summary>The band's defects, such as "spots of 0.25–0.40 mm".</summary>
    public Message DescribeDefects() => Table.Describe(Table.Plural, Band);

    /// <summary>
    /// A size short of the lower edge is in the band only by a gap in the table, or by its uncertainty.
    /// </summary>
    public bool IsReachedBy(Defect defect) => Table.SizeOf(defect) > Band.AboveMm;
}
