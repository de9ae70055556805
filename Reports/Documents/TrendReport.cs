namespace TestStation.Documents;

/// <summary>Yield and process control: of a part's stored runs, or of one column of any table.</summary>
internal static class TrendReport
{
    private const int MostBreaches = 10;

    public static string Render(Trend trend) => Page.Document($"Trend of {trend.Part}", trend.Simulated, H($"""
        <h1>Trend of {trend.Part} <small>from {trend.Overall.Start:yyyy-MM-dd}</small></h1>
        {Page.Facts(("Units", $"{trend.Overall.Units}"), ("First-pass yield", Share(trend.Overall.FirstPass, trend.Overall)), ("Final yield", Share(trend.Overall.Final, trend.Overall)),
            ("Median cycle", Seconds(trend.Overall)), ("Runs with no result", $"{trend.Overall.Errors}"))}
        {Page.Section("yield", $"Yield by {trend.Period.Name()}", H($"""
            {Page.Table(["From", "Units>", "First-pass yield", "Final yield>", "Median cycle>", "Runs with no result>"], [.. trend.Periods], period => H($"""
                <tr><th scope="row">{period.Start:yyyy-MM-dd}</th><td class="number">{period.Units}</td>
                <td class="share"><span class="bar good" style="width:{70.0 * period.FirstPass / Math.Max(1, period.Units):0}%"></span> {Share(period.FirstPass, period)}</td>
                <td class="number">{Share(period.Final, period)}</td><td class="number">{Seconds(period)}</td><td class="number">{period.Errors}</td></tr>
                """))}
            <p class="quiet">A unit belongs to the period of its first result, and only that result's readings are charted. The cycle is that of passing runs.</p>
            """))}
        {Each(trend.Readings, series => Page.Section($"chart-{string.Concat(series.Name.Where(c => !char.IsWhiteSpace(c)))}", series.Title,
            series.Values.Count < 2 ? H($"<p>One reading is too few for a chart.</p>") : Process(series, ControlChart.Individuals(series.Values))))}
        """));

    public static string Render(string file, Series series, ControlChart chart) => Page.Document($"Process control: {series.Title}", false,
        H($"""<h1>Process control: {series.Title} <small>{file}</small></h1>{Process(series, chart)}"""));

    private static string Share(int units, Yield of) => of.Units == 0 ? "none" : $"{100.0 * units / of.Units:0.0} %";

    private static string Seconds(Yield of) => of.MedianCycleSeconds is double seconds ? $"{seconds:0.0} s" : "none";

    private static Html Process(Series series, ControlChart chart)
    {
        var (indices, breaches) = (chart.Against(series.Low, series.High), chart.Points.Index().Where(point => point.Item.Rule is not null).ToList());
        return H($"""
            <div class="process">
            {Page.Facts(("Limits", series is { Low: null, High: null } ? "none" : Figures.Range(series.Low, series.High, series.Unit)), ("Mean", Figures.Show(chart.Center, series.Unit, 5)),
                ("Control limits", $"{chart.Lcl:G5} to {chart.Ucl:G5}"),
                ("Cp", indices.Cp?.ToString("0.00")), ("Cpk", indices.Cpk?.ToString("0.00")), ("Pp", indices.Pp?.ToString("0.00")), ("Ppk", indices.Ppk?.ToString("0.00")))}
            {When(series.Low is null != series.High is null, H($"""<p class="quiet">With one limit there is no Cp or Pp, and Cpk and Ppk are of that side alone.</p>"""))}
            {Each(chart.Cautions, caution => H($"""<p class="warning review">{caution}</p>"""))}
            <div class="plots">{Charts.Control(chart, series.Unit)}{Charts.Histogram(series)}</div>
            {When(breaches.Count > 0, H($"""
                <p class="quiet breaches">Red points{(breaches.Count > MostBreaches ? $", the last {MostBreaches} of {breaches.Count}" : "")}:
                {string.Join("; ", breaches.TakeLast(MostBreaches).GroupBy(point => point.Item.Rule, point => point.Index + 1).Select(rule => $"{rule.Key} at {string.Join(", ", rule)}"))}.</p>
                """))}
            </div>
            """);
    }
}
