namespace TestStation.Specification;

/// <summary>A signal that switches between two levels: a photodiode before the panel, or a logic output.</summary>
public sealed class Waveform
{
    private const int Fewest = 20;
    private readonly double[] times,
        values;

    /// <exception cref="ArgumentException">It does not show two levels.</exception>
    public Waveform(IReadOnlyList<double> timesMs, IReadOnlyList<double> samples)
    {
        (times, values) = ([.. timesMs], [.. samples]);
        if (values.Length < Fewest || times.Zip(times.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new ArgumentException($"a waveform needs at least {Fewest} samples, at rising times");
        }
        // The medians of the two halves are the settled levels, whatever noise and overshoot do to the extremes.
        var sorted = values.Order().ToArray();
        var split = Array.FindIndex(sorted, value =>
            value > (sorted[sorted.Length / 200] + sorted[^(sorted.Length / 200 + 1)]) / 2
        );
        (Low, High) = split <= 0 ? (0, 0) : (sorted[split / 2], sorted[(split + sorted.Length) / 2]);
        var noise = values.Zip(values.Skip(1), (a, b) => Math.Abs(a - b)).Order().ElementAt(values.Length / 2);
        if (!(High - Low > 10 * noise) || High == Low)
        {
            throw new ArgumentException(
                "the waveform does not switch between two levels that stand clear of its noise"
            );
        }
    }

    public double Low { get; }

    public double High { get; }

    /// <summary>The columns are time_ms and value.</summary>
    public static Waveform Read(string path)
    {
        var rows = Table.Read(path, "time_ms", "value").Rows;
        var times = rows.Select(row => row.RequiredNumber("time_ms")).ToList();
        foreach (var i in Enumerable.Range(0, times.Count).Where(i => i > 0 && times[i] <= times[i - 1]))
        {
            throw rows[i]
                .Error(
                    "time_ms",
                    $"{times[i]} does not come after {times[i - 1]}; times must rise, so save them in order and with all their digits"
                );
        }
        return InputException.From(path, () =>
            new Waveform(times, [.. rows.Select(row => row.RequiredNumber("value"))])
        );
    }

    /// <summary>The mean time from 10 % to 90 % of the swing, or back, in milliseconds; none if no whole edge was caught.</summary>
    public double? EdgeMs(bool rising)
    {
        var share = Array.ConvertAll(values, value => (rising ? value - Low : High - value) / (High - Low));
        double Crossing(int after, double level) =>
            double.Lerp(times[after - 1], times[after], (level - share[after - 1]) / (share[after] - share[after - 1]));
        List<double> edges = [];
        double? left = null;
        for (var i = 1; i < share.Length; i++)
        {
            left = share[i - 1] <= 0.1 && share[i] > 0.1 ? Crossing(i, 0.1) : left;
            if (left is double from && share[i - 1] < 0.9 && share[i] >= 0.9)
            {
                edges.Add(Crossing(i, 0.9) - from);
                left = null;
            }
        }
        return edges.Count == 0 ? null : edges.Average();
    }
}
