using MathNet.Numerics.Statistics;

namespace TestStation.Statistics;

/// <summary>What one point of a chart is drawn from: a subgroup, or a single value with its moving range.</summary>
internal sealed record ChartSample(double Mean, int Size, double? Range)
{
    public static ChartSample OfSubgroup(IReadOnlyList<double> group)
    {
        double? range = group.Count < 2 ? null : group.Max() - group.Min();
        return new ChartSample(group.Average(), group.Count, range);
    }
}

/// <summary>Works out a chart's centre and limits, and holds each point to the run rules.</summary>
internal sealed class ControlChartBuilder(
    IReadOnlyList<double> values,
    IReadOnlyList<ChartSample> samples,
    bool hasSubgroups
)
{
    // Shewhart's limits lie three standard errors from the centre.
    private const int LimitSigmas = 3;

    private readonly double center = values.Mean();
    private readonly double sigmaWithin = samples
        .Where(sample => sample.Range is not null)
        .Average(sample => sample.Range!.Value / RangeConstants.For(sample.Size).D2);

    public ControlChart Build()
    {
        var scores = samples.Select(StandardScore).ToList();
        var points = samples.Select((sample, index) => PointOf(sample, RunRule.FirstBrokenAt(scores, index)));
        var usualSize = samples.CountBy(sample => sample.Size).MaxBy(size => size.Value).Key;
        return new ControlChart(
            hasSubgroups,
            values.Count,
            center,
            Lcl: center - DistanceToLimit(usualSize),
            Ucl: center + DistanceToLimit(usualSize),
            sigmaWithin,
            SigmaOverall: values.StandardDeviation(),
            [.. points]
        );
    }

    private ChartPoint PointOf(ChartSample sample, Message? brokenRule)
    {
        var rangeLimit = RangeLimit(sample.Size);
        if (hasSubgroups && sample.Range > rangeLimit)
        {
            brokenRule ??= ChartMessages.RangeBeyondLimit;
        }

        var distance = DistanceToLimit(sample.Size);
        return new ChartPoint(sample.Mean, center - distance, center + distance, sample.Range, rangeLimit, brokenRule);
    }

    /// <summary>How many standard errors the sample lies above the centre.</summary>
    private double StandardScore(ChartSample sample) =>
        sigmaWithin > 0 ? LimitSigmas * (sample.Mean - center) / DistanceToLimit(sample.Size) : 0;

    private double DistanceToLimit(int size) => LimitSigmas * sigmaWithin / Math.Sqrt(size);

    private double RangeLimit(int size)
    {
        var constants = RangeConstants.For(size);
        return (constants.D2 + LimitSigmas * constants.D3) * sigmaWithin;
    }
}
