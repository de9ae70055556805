namespace TestStation.Statistics;

/// <param name="Offset">
/// From the median of the groups' means or, of two groups, from the other's mean. None where the readings are too few.
/// </param>
public sealed record GroupStanding(string Name, int Count, double Mean, double Deviation, double? Offset, bool Differs);

/// <summary>Finds the group, among several that measure like things, whose mean is not the others'.</summary>
public static class GroupComparison
{
    public const int LeastCount = 5;

    // Four standard errors keep false alarms rare over some twenty measurements.
    private const double StandardErrors = 4;

    // With thousands of readings any offset is significant, and only its size says that it matters.
    private const double LeastDeviations = 0.25;

    // Where nothing varies, means may still differ by this share through rounding alone.
    private const double RoundingShare = 1e-9;

    public static IReadOnlyList<GroupStanding> Of(IReadOnlyList<(string Name, IReadOnlyList<double> Values)> groups)
    {
        var all = groups
            .Where(group => group.Values.Count > 0)
            .Select(group => Summarise(group.Name, group.Values))
            .ToList();
        var comparable = all.Where(HasEnoughReadings).OrderBy(group => group.Mean).ToList();
        if (comparable.Count < 2)
        {
            return all;
        }

        return all.ConvertAll(group => HasEnoughReadings(group) ? Compare(group, comparable) : group);
    }

    private static bool HasEnoughReadings(GroupStanding group) => group.Count >= LeastCount;

    private static GroupStanding Summarise(string name, IReadOnlyList<double> values)
    {
        var mean = values.Average();
        var squares = values.Sum(value => (value - mean) * (value - mean));
        var deviation = Math.Sqrt(squares / Math.Max(1, values.Count - 1));
        return new GroupStanding(name, values.Count, mean, deviation, Offset: null, Differs: false);
    }

    private static GroupStanding Compare(GroupStanding group, List<GroupStanding> byMean)
    {
        var reference = ReferenceFor(group, byMean);
        var offset = group.Mean - reference.Average(other => other.Mean);

        var deviation = PooledDeviation(byMean);
        var standardError = deviation * Math.Sqrt(1.0 / group.Count + 1.0 / reference.Min(other => other.Count));
        var isSignificant = Math.Abs(offset) > StandardErrors * standardError;
        var matters = Math.Abs(offset) > Math.Max(LeastDeviations * deviation, RoundingShare * Math.Abs(group.Mean));
        return group with { Offset = offset, Differs = isSignificant && matters };
    }

    private static List<GroupStanding> ReferenceFor(GroupStanding group, List<GroupStanding> byMean)
    {
        if (byMean.Count == 2)
        {
            return [byMean.Single(other => other.Name != group.Name)];
        }

        // The median is not drawn towards the odd one out, as the mean of the others would be for each of them.
        return [byMean[(byMean.Count - 1) / 2], byMean[byMean.Count / 2]];
    }

    private static double PooledDeviation(List<GroupStanding> groups)
    {
        var squares = groups.Sum(group => (group.Count - 1) * group.Deviation * group.Deviation);
        var freedom = groups.Sum(group => group.Count - 1.0);
        return Math.Sqrt(squares / freedom);
    }
}
