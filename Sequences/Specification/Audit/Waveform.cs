namespace TestStation.Specification;

/// <summary>A signal that switches between two levels: a photodiode before the panel, or a logic output.</summary>
public sealed class Waveform
{
    private const int FewestSamples = 20;

    // At either extreme, one sample in so many may be a spike.
    private const int SamplesPerSpike = 200;

    // With a smaller swing, the noise alone would cross the 10 % mark.
    private const double LeastSwingOverNoise = 10;

    // An edge is timed between these shares of the swing, as datasheets define a response time.
    private const double EdgeStart = 0.1;
    private const double EdgeEnd = 0.9;

    private readonly double[] times;
    private readonly double[] values;

    /// <exception cref="ArgumentException">It does not show two levels.</exception>
    public Waveform(IReadOnlyList<double> timesMs, IReadOnlyList<double> samples)
    {
        times = [.. timesMs];
        values = [.. samples];
        if (values.Length < FewestSamples || FirstOutOfOrder(times) is not null)
        {
            throw TooFewSamples().AsArgumentException();
        }

        // The medians of the two halves are the settled levels, whatever noise and overshoot do to the extremes.
        var sorted = values.Order().ToArray();
        var firstHigh = FirstAboveMiddle(sorted);
        if (firstHigh <= 0)
        {
            throw NoTwoLevels().AsArgumentException();
        }

        Low = sorted[firstHigh / 2];
        High = sorted[(firstHigh + sorted.Length) / 2];
        var standsClear = High - Low > LeastSwingOverNoise * Noise();
        if (!standsClear)
        {
            throw NoTwoLevels().AsArgumentException();
        }
    }

    public double Low { get; }

    public double High { get; }

    /// <summary>The columns are time_ms and value.</summary>
    public static Waveform Read(string path)
    {
        var rows = Table.Read(path, "time_ms", "value").Rows;
        var times = rows.Select(row => row.RequiredNumber("time_ms")).ToArray();
        if (FirstOutOfOrder(times) is int index)
        {
            throw rows[index].Error("time_ms", TimeDoesNotRise(times[index], times[index - 1]));
        }

        var samples = rows.Select(row => row.RequiredNumber("value")).ToArray();
        return InputException.From(path, () => new Waveform(times, samples));
    }

    /// <summary>
    /// The mean time from 10 % to 90 % of the swing, or back, in milliseconds; none if no whole edge was caught.
    /// </summary>
    public double? EdgeMs(bool rising)
    {
        var progress = Array.ConvertAll(values, value => (rising ? value - Low : High - value) / (High - Low));
        List<double> edges = [];
        double? startedAt = null;
        for (var i = 1; i < progress.Length; i++)
        {
            if (progress[i - 1] <= EdgeStart && progress[i] > EdgeStart)
            {
                startedAt = TimeOfCrossing(progress, i, EdgeStart);
            }

            if (startedAt is double start && progress[i - 1] < EdgeEnd && progress[i] >= EdgeEnd)
            {
                edges.Add(TimeOfCrossing(progress, i, EdgeEnd) - start);
                startedAt = null;
            }
        }

        return edges.Count == 0 ? null : edges.Average();
    }

    private static int? FirstOutOfOrder(double[] times)
    {
        for (var i = 1; i < times.Length; i++)
        {
            if (times[i] <= times[i - 1])
            {
                return i;
            }
        }

        return null;
    }

    private static int FirstAboveMiddle(double[] sorted)
    {
        var spikes = sorted.Length / SamplesPerSpike;
        var middle = (sorted[spikes] + sorted[^(spikes + 1)]) / 2;
        return Array.FindIndex(sorted, value => value > middle);
    }

    /// <summary>The median step from one sample to the next.</summary>
    private double Noise()
    {
        var steps = values.Zip(values.Skip(1), (value, next) => Math.Abs(value - next));
        return steps.Order().ElementAt(values.Length / 2);
    }

    /// <param name="after">The first sample beyond the level.</param>
    private double TimeOfCrossing(double[] progress, int after, double level)
    {
        var share = (level - progress[after - 1]) / (progress[after] - progress[after - 1]);
        return double.Lerp(times[after - 1], times[after], share);
    }

    private static Message TooFewSamples() =>
        new("waveform.too-few-samples", $"a waveform needs at least {FewestSamples} samples, at rising times");

    private static Message NoTwoLevels() =>
        new("waveform.no-two-levels", "the waveform does not switch between two levels that stand clear of its noise");

    private static Message TimeDoesNotRise(double time, double before) =>
        new(
            "waveform.time-does-not-rise",
            $"{time} does not come after {before}; times must rise, so save them in order and with all their digits"
        );
}
