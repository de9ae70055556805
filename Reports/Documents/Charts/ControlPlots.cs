namespace TestStation.Documents.Charts;

/// <summary>The scales of a control chart's two halves, and the points that they show.</summary>
internal sealed class ControlPlots
{
    // More would run together.
    private const int MostPoints = 150;

    public ControlPlots(ControlChart chart)
    {
        Shown = [.. NumberedPoint.AllOf(chart).TakeLast(MostPoints)];

        var points = Shown.Select(shown => shown.Point).ToList();
        var slots = Axis.OfSlots(Shown[0].Number, Shown[^1].Number);
        var values = Axis.Around(points.SelectMany(point => new double?[] { point.Value, point.Lcl, point.Ucl }));
        var ranges = Axis.Around(points.SelectMany(point => new[] { 0, point.Spread, point.SpreadUcl }));
        Values = new Plot(slots, values);
        Ranges = new Plot(slots, ranges with { From = 0 });
    }

    public IReadOnlyList<NumberedPoint> Shown { get; }

    public Plot Values { get; }

    public Plot Ranges { get; }

    public IEnumerable<NumberedPoint> WithRange => Shown.Where(shown => shown.Point.Spread is not null);

    public IEnumerable<(double X, double Y)> ValueLine =>
        Shown.Select(shown => ((double)shown.Number, shown.Point.Value));

    public IEnumerable<(double X, double Y)> RangeLine =>
        WithRange.Select(shown => ((double)shown.Number, shown.Point.Spread!.Value));

    public IReadOnlyList<double> Levels(Func<ChartPoint, double> level) =>
        [.. Shown.Select(shown => level(shown.Point))];
}
