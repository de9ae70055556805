using TestStation.Statistics;

namespace TestStation.Application;

/// <summary>One measurement's values, with their control chart.</summary>
internal sealed record ChartedSeries(Series Series, ControlChart Chart)
{
    public Capability Capability => Chart.Against(Series.Low, Series.High);

    /// <summary>Each of the trend's measurements that has more than one value.</summary>
    public static List<ChartedSeries> Of(Trend trend) =>
        [
            .. trend
                .Readings.Where(series => series.Values.Count > 1)
                .Select(series => new ChartedSeries(series, ControlChart.Individuals(series.Values))),
        ];

    /// <summary>X-bar and R where a column names each row's subgroup, else individuals.</summary>
    public static ChartedSeries FromTable(string path, string column, string? subgroupColumn, double? low, double? high)
    {
        var rows = Table.Read(path, subgroupColumn is null ? [column] : [column, subgroupColumn]).Rows;
        var values = rows.Select(row => row.RequiredNumber(column)).ToList();
        var series = new Series(column, Message.Verbatim(column), "", low, high, values);
        if (subgroupColumn is null)
        {
            return new ChartedSeries(series, InputException.From(path, () => ControlChart.Individuals(values)));
        }

        var subgroups = rows.GroupBy(row => row.RequiredText(subgroupColumn), row => row.RequiredNumber(column))
            .Select(subgroup => subgroup.ToList())
            .ToList();
        return new ChartedSeries(series, InputException.From(path, () => ControlChart.Subgroups([.. subgroups])));
    }
}
