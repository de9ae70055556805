namespace TestStation.Documents.Charts;

internal sealed record HistogramColumn(double Left, double Right, int Count);

/// <summary>A series' values, counted in equal bins that span its limits too.</summary>
internal sealed class HistogramBins
{
    // The values may fill only a small part of the span, so the bins are finer than the usual root of their number.
    private const int BinsPerRoot = 6;
    private const int FewestBins = 24;
    private const int MostBins = 60;

    // The share of its bin that a column fills, and the height of the chart against that of its tallest column.
    private const double ColumnWidth = 0.9;
    private const double Headroom = 1.05;

    private readonly Axis span;
    private readonly int binCount;

    public HistogramBins(Series series)
    {
        span = Axis.Around([series.Values.Min(), series.Values.Max(), series.Low, series.High]);
        binCount = Math.Clamp(BinsPerRoot * (int)Math.Sqrt(series.Values.Count), FewestBins, MostBins);
        Columns = [.. series.Values.CountBy(BinOf).Select(bin => Column(bin.Key, bin.Value))];

        var counts = new Axis(0, Headroom * Columns.Max(column => column.Count)) { IsOfCounts = true };
        Plot = new Plot(span, counts);
    }

    /// <summary>Of the bins that are not empty.</summary>
    public IReadOnlyList<HistogramColumn> Columns { get; }

    public Plot Plot { get; }

    private int BinOf(double value) => (int)(binCount * (value - span.From) / span.Length);

    private HistogramColumn Column(int bin, int count) => new(ValueAt(bin), ValueAt(bin + ColumnWidth), count);

    private double ValueAt(double bin) => double.Lerp(span.From, span.To, bin / binCount);
}
