using MathNet.Numerics.Statistics;

namespace TestStation.Statistics;

/// <param name="Spread">Its range, or its moving range from the point before.</param>
/// <param name="Rule">The first run rule that it completes, if any.</param>
public sealed record ChartPoint(double Value, double Lcl, double Ucl, double? Spread, double SpreadUcl, string? Rule)
{
    public Message? BrokenRule => Rule is null ? null : Message.Stored(Rule);
}

/// <summary>An index is missing where its limit is, or where the values do not vary at all.</summary>
public sealed record Capability(double? Cp, double? Cpk, double? Pp, double? Ppk);

/// <summary>X-bar and R for subgroups, or individuals and moving range. Sigma within is the mean of range over d2.</summary>
public sealed record ControlChart(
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

    // For subgroups of 2 to 25.
    private static readonly double[] D2 =
    [
        1.128,
        1.693,
        2.059,
        2.326,
        2.534,
        2.704,
        2.847,
        2.970,
        3.078,
        3.173,
        3.258,
        3.336,
        3.407,
        3.472,
        3.532,
        3.588,
        3.640,
        3.689,
        3.735,
        3.778,
        3.819,
        3.858,
        3.895,
        3.931,
    ];

    private static readonly double[] D3 =
    [
        0.853,
        0.888,
        0.880,
        0.864,
        0.848,
        0.833,
        0.820,
        0.808,
        0.797,
        0.787,
        0.778,
        0.770,
        0.763,
        0.756,
        0.750,
        0.744,
        0.739,
        0.733,
        0.729,
        0.724,
        0.720,
        0.716,
        0.712,
        0.708,
    ];

    /// <summary>What a reader must know before quoting an index.</summary>
    public IEnumerable<Message> Caveats => Cautions.Select(Message.Stored);

    public IEnumerable<string> Cautions =>
        new[]
        {
            Points.Count < TrustedPoints
                ? $"Only {Points.Count} {(HasSubgroups ? "subgroups" : "values")}: limits and indices are a first guess until there are {TrustedPoints}."
                : null,
            SigmaWithin == 0
                ? "The values do not vary from one to the next, so no Cp or Cpk can be given; the gauge may be too coarse."
                : null,
            Points.Any(point => point.Rule is not null)
                ? "Run rules are broken, so the process may not be stable, and Cp and Cpk may flatter it."
                : null,
        }.OfType<string>();

    /// <exception cref="ArgumentException">There are fewer than two values.</exception>
    public static ControlChart Individuals(IReadOnlyList<double> values) =>
        values.Count < 2
            ? throw new ArgumentException("a control chart needs at least two values")
            : Build(
                false,
                values,
                [.. values.Select((value, i) => (value, 1, i == 0 ? (double?)null : Math.Abs(value - values[i - 1])))]
            );

    /// <summary>Subgroups may differ in size; each point then has its own limits, and the chart's are for the usual size.</summary>
    /// <exception cref="ArgumentException">There are too few subgroups, or they are too small or too large.</exception>
    public static ControlChart Subgroups(IReadOnlyList<IReadOnlyList<double>> groups) =>
        groups.Count < 2 || groups.All(group => group.Count < 2) || groups.Any(group => group.Count > D2.Length + 1)
            ? throw new ArgumentException(
                $"an X-bar chart needs at least two subgroups, of 2 to {D2.Length + 1} values each"
            )
            : Build(
                true,
                [.. groups.SelectMany(group => group)],
                [
                    .. groups.Select(group =>
                        (group.Average(), group.Count, group.Count < 2 ? (double?)null : group.Max() - group.Min())
                    ),
                ]
            );

    public Capability Against(double? lsl, double? usl)
    {
        var (width, nearest) = (usl - lsl, new[] { usl - Center, Center - lsl }.Min());
        static double? Over(double? distance, double sigmas) => sigmas > 0 ? distance / sigmas : null;
        return new(
            Over(width, 6 * SigmaWithin),
            Over(nearest, 3 * SigmaWithin),
            Over(width, 6 * SigmaOverall),
            Over(nearest, 3 * SigmaOverall)
        );
    }

    private static ControlChart Build(
        bool hasSubgroups,
        IReadOnlyList<double> values,
        (double Mean, int Size, double? Range)[] points
    )
    {
        static int Row(int size) => Math.Max(size, 2) - 2;
        var (center, sigma) = (
            values.Mean(),
            points.Where(point => point.Range is not null).Average(point => point.Range!.Value / D2[Row(point.Size)])
        );
        double Reach(int size) => 3 * sigma / Math.Sqrt(size);
        double Widest(int size) => (D2[Row(size)] + 3 * D3[Row(size)]) * sigma;
        var z = Array.ConvertAll(points, point => sigma > 0 ? 3 * (point.Mean - center) / Reach(point.Size) : 0);
        var usual = points.CountBy(point => point.Size).MaxBy(size => size.Value).Key;
        return new ControlChart(
            hasSubgroups,
            values.Count,
            center,
            center - Reach(usual),
            center + Reach(usual),
            sigma,
            values.StandardDeviation(),
            [
                .. points.Select(
                    (point, i) =>
                        new ChartPoint(
                            point.Mean,
                            center - Reach(point.Size),
                            center + Reach(point.Size),
                            point.Range,
                            Widest(point.Size),
                            RuleAt(z, i)
                                ?? (hasSubgroups && point.Range > Widest(point.Size) ? "range beyond its limit" : null)
                        )
                ),
            ]
        );
    }

    /// <summary>The Western Electric rules.</summary>
    private static string? RuleAt(double[] z, int at)
    {
        bool Run(int count, int within, double beyond) =>
            Math.Abs(z[at]) > beyond
            && Enumerable.Range(0, Math.Min(within, at + 1)).Count(back => z[at - back] * Math.Sign(z[at]) > beyond)
                >= count;
        return Run(1, 1, 3) ? "beyond three sigma"
            : Run(2, 3, 2) ? "two of three beyond two sigma"
            : Run(4, 5, 1) ? "four of five beyond one sigma"
            : Run(8, 8, 0) ? "eight in a row on one side"
            : null;
    }
}
