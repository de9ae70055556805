namespace TestStation.Documents.Charts;

/// <param name="Number">Its place in the control chart, from 1.</param>
internal sealed record NumberedPoint(int Number, ChartPoint Point)
{
    public static IEnumerable<NumberedPoint> AllOf(ControlChart chart) =>
        chart.Points.Select((point, index) => new NumberedPoint(index + 1, point));
}
