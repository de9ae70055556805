namespace TestStation.Statistics;

/// <param name="Offset">From the median of the groups' means or, of two groups, from the other's mean. None where the readings are too few.</param>
public sealed record GroupStanding(string Name, int Count, double Mean, double Deviation, double? Offset, bool Differs);

/// <summary>Finds the group, among several that measure like things, whose mean is not the others'.</summary>
public static class GroupComparison
{
    public const int LeastCount = 5;

    // Four standard errors keep false alarms rare over some twenty measurements; with thousands of readings, only the second test says that it matters.
    private const double StandardErrors = 4,
        LeastDeviations = 0.25;

    public static IReadOnlyList<GroupStanding> Of(IReadOnlyList<(string Name, IReadOnlyList<double> Values)> groups)
    {
        var all = groups
            .Where(group => group.Values.Count > 0)
            .Select(group =>
            {
                var mean = group.Values.Average();
                return new GroupStanding(
                    group.Name,
                    group.Values.Count,
                    mean,
                    Math.Sqrt(
                        group.Values.Sum(value => (value - mean) * (value - mean)) / Math.Max(1, group.Values.Count - 1)
                    ),
                    null,
                    false
                );
            })
            .ToList();
        var enough = all.Where(group => group.Count >= LeastCount).OrderBy(group => group.Mean).ToList();
        var pooled = Math.Sqrt(
            enough.Sum(group => (group.Count - 1) * group.Deviation * group.Deviation)
                / enough.Sum(group => group.Count - 1.0)
        );
        return all.ConvertAll(group =>
        {
            if (enough.Count < 2 || group.Count < LeastCount)
            {
                return group;
            }
            // The median is not drawn towards the odd one out, as the mean of the others would be for each of them.
            List<GroupStanding> middle =
                enough.Count == 2
                    ? [enough.Single(other => other.Name != group.Name)]
                    : [enough[(enough.Count - 1) / 2], enough[enough.Count / 2]];
            var offset = group.Mean - middle.Average(other => other.Mean);
            var error = pooled * Math.Sqrt(1.0 / group.Count + 1.0 / middle.Min(other => other.Count));
            return group with
            {
                Offset = offset,
                Differs =
                    Math.Abs(offset)
                    > Math.Max(Math.Max(StandardErrors * error, LeastDeviations * pooled), 1e-9 * Math.Abs(group.Mean)),
            };
        });
    }
}
