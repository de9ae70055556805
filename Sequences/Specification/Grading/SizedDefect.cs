namespace TestStation.Specification;

/// <summary>A defect, or a cluster of dots, that a size table judges: where it counts, and where it might.</summary>
internal sealed class SizedDefect
{
    /// <param name="numbers">Of the defect, or of the cluster's dots.</param>
    public SizedDefect(IReadOnlyList<int> numbers, Defect defect, Reach reach, SizeTable table, Criteria criteria)
    {
        Numbers = numbers;
        Defect = defect;
        if (table.Zones.Contains(reach.Measured))
        {
            Measured = PlacementsOf(defect with { Uncertainty = default }, table, criteria).Single();
        }

        var possible = PlacementsOf(defect, table, criteria);
        possible.AddRange(PlacementsAsOtherKind(defect, criteria));
        Possible = [.. possible.OfType<Placement>().Distinct()];
        MayNotCount = possible.Contains(null) || reach.MayBeOutside(table.Zones);
    }

    public IReadOnlyList<int> Numbers { get; }

    public Defect Defect { get; }

    /// <summary>Where it counts if it is exactly as measured; none if it then does not count.</summary>
    public Placement? Measured { get; }

    /// <summary>Everywhere that its true size and kind could make it count.</summary>
    public IReadOnlyList<Placement> Possible { get; }

    /// <summary>Its true size or kind may be one that no band counts, or it may not reach the table's zones.</summary>
    public bool MayNotCount { get; }

    /// <returns>With a null for each way in which the defect would not count.</returns>
    private static List<Placement?> PlacementsOf(Defect defect, SizeTable table, Criteria criteria)
    {
        List<Placement?> placements = [];
        var (smallest, largest) = table.PossibleBands(defect);
        for (var index = smallest; index <= largest; index++)
        {
            var band = table.Bands[index];
            if (band.GradeAs is { } kind)
            {
                placements.AddRange(PlacementsOf(defect, criteria.Tables[kind], criteria));
            }
            else if (band.Allowed is null)
            {
                placements.Add(null);
            }
            else
            {
                placements.AddRange(PlacementsByLength(defect, table, band));
            }
        }

        return placements;
    }

    /// <summary>Two, where the uncertainty leaves open whether it is too long for the band.</summary>
    private static IEnumerable<Placement> PlacementsByLength(Defect defect, SizeTable table, Band band)
    {
        var shortest = defect.LengthMm - defect.Uncertainty.LengthMm;
        var longest = defect.LengthMm + defect.Uncertainty.LengthMm;
        Placement[] atEitherEnd =
        [
            new(table, band, IsTooLong: shortest > band.MaxLengthMm),
            new(table, band, IsTooLong: longest > band.MaxLengthMm),
        ];
        return atEitherEnd.Distinct();
    }

    private static List<Placement?> PlacementsAsOtherKind(Defect defect, Criteria criteria)
    {
        if (defect.OrKind is not { } otherKind)
        {
            return [];
        }

        // A kind that has no table, such as dust, does not count.
        return criteria.Tables.TryGetValue(otherKind, out var table) ? PlacementsOf(defect, table, criteria) : [null];
    }
}
