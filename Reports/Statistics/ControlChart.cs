namespace TestStation.Statistics;

/// <summary>An index is missing where its limit is, or where the values do not vary at all.</summary>
public sealed record Capability(double? Cp, double? Cpk, double? Pp, double? Ppk);

/// <summary>
/// X-bar and R for subgroups, or individuals and moving range. Sigma within is the mean of range over d2.
/// </summary>
public sealed partial record ControlChart(
    bool HasSubgroups,
    int Count,
    double Center,
    double Lcl,
    double Ucl,
    double SigmaWithin,
    double SigmaOverall,
    IReadOnlyList<ChartPoint> Points
)
{
    /// <summary>With fewer, limits and indices are only a first guess.</summary>
    public const int TrustedPoints = 25;

    /// <summary>What a reader must know before quoting an index.</summary>
    public IEnumerable<Message> Caveats
    {
        get
        {
            if (Points.Count < TrustedPoints)
            {
                yield return HasSubgroups
                    ? ChartMessages.FewSubgroups(Points.Count)
                    : ChartMessages.FewValues(Points.Count);
            }

            if (SigmaWithin == 0)
            {
                yield return ChartMessages.NoVariation;
            }

            if (Points.Any(point => point.BrokenRule is not null))
            {
                yield return ChartMessages.Unstable;
            }
        }
    }

    /// <exception cref="ArgumentException">There are fewer than two values.</exception>
    public static ControlChart Individuals(IReadOnlyList<double> values)
    {
        if (values.Count < 2)
        {
            throw ChartMessages.NeedsTwoValues.AsArgumentException();
        }

        List<ChartSample> samples = [new(values[0], Size: 1, Range: null)];
        for (var i = 1; i < values.Count; i++)
        {
            var movingRange = Math.Abs(values[i] - values[i - 1]);
            samples.Add(new ChartSample(values[i], Size: 1, movingRange));
        }

        return new ControlChartBuilder(values, samples, hasSubgroups: false).Build();
    }

    /// <summary>
    /// Subgroups may differ in size; each point then has its own limits, and the chart's are for the usual size.
    /// </summary>
    /// <exception cref="ArgumentException">There are too few subgroups, or they are too small or too large.</exception>
    public static ControlChart Subgroups(IReadOnlyList<IReadOnlyList<double>> groups)
    {
        var noneHasARange = groups.All(group => group.Count < 2);
        var oneIsTooLarge = groups.Any(group => group.Count > RangeConstants.LargestSubgroup);
        if (groups.Count < 2 || noneHasARange || oneIsTooLarge)
        {
            throw ChartMessages.NeedsTwoSubgroups.AsArgumentException();
        }

        var values = groups.SelectMany(group => group).ToList();
        var samples = groups.Select(ChartSample.OfSubgroup).ToList();
        return new ControlChartBuilder(values, samples, hasSubgroups: true).Build();
    }

    public Capability Against(double? lsl, double? usl)
    {
        var tolerance = usl - lsl;

        // Min passes over a missing limit.
        var toNearestLimit = new[] { usl - Center, Center - lsl }.Min();
        return new Capability(
            Cp: Index(tolerance, 6 * SigmaWithin),
            Cpk: Index(toNearestLimit, 3 * SigmaWithin),
            Pp: Index(tolerance, 6 * SigmaOverall),
            Ppk: Index(toNearestLimit, 3 * SigmaOverall)
        );
    }

    private static double? Index(double? room, double spread) => spread > 0 ? room / spread : null;
}
