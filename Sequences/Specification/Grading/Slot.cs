namespace TestStation.Specification;

/// <summary>A band in which a defect may be counted.</summary>
/// <param name="TooLong">The defect is a line, longer than this band allows.</param>
internal sealed record Slot(SizeTable? Table, Band? Band, bool TooLong)
{
    public static readonly Slot Ignored = new(null, null, false);

    public string Sizes => $"{(double.IsInfinity(Band!.UpToMm) ? "" : "of ")}{Band}{(Table!.ByWidth ? " width" : "")}";

    /// <summary>Every slot that the defect's true size could put it in.</summary>
    public static IEnumerable<Slot> Possible(Criteria criteria, SizeTable table, Defect defect)
    {
        var doubt = defect.Uncertainty;
        var (size, spread) = table.SizeOf(defect);
        for (var index = table.BandOf(size - spread); index <= table.BandOf(size + spread); index++)
        {
            var band = table.Bands[index];
            IEnumerable<Slot> slots = band switch
            {
                { GradeAs: { } kind } => Possible(criteria, criteria.Tables[kind], defect),
                { Allowed: null } => [Ignored],
                _ => new[] { -doubt.LengthMm, doubt.LengthMm }
                    .Select(off => new Slot(table, band, defect.LengthMm + off > band.MaxLengthMm))
                    .Distinct(),
            };
            foreach (var slot in slots)
            {
                yield return slot;
            }
        }
    }
}

/// <summary>A defect, or a cluster of dots, that a size table judges.</summary>
internal sealed record Item(int[] Numbers, Defect Defect, Slot Measured, Slot[] Possible);
