namespace TestStation.Documents;

/// <summary>Yield and process control: of a part's stored runs, or of one column of any table.</summary>
internal static class TrendReport
{
    private const int MostBreaches = 10;

    public static string Render(Trend trend) =>
        Page.Document(
            T($"Trend of {trend.Part}"),
            trend.Simulated,
            H(
                $"""
                <h1>{T($"Trend of {trend.Part}")} <small>{T(
                    $"from {trend.Overall.Start:yyyy-MM-dd}"
                )}</small></h1>{Body(trend)}
                """
            )
        );

    public static Html Body(Trend trend) =>
        H(
            $"""
        {Page.Facts(("Units", $"{trend.Overall.Units}"), ("First-pass yield", Share(trend.Overall.FirstPass, trend.Overall)), ("Final yield", Share(trend.Overall.Final, trend.Overall)),
            ("Median cycle", Seconds(trend.Overall)), ("Runs with no result", $"{trend.Overall.Errors}"))}
        {Page.Section("yield", T($"Yield by {T(trend.Period.Name())}"), H($"""
            {Yields("From", [.. trend.Periods.Select(period => (H($"{period.Start:yyyy-MM-dd}"), period))])}
            <p class="quiet">{T("A unit belongs to the period of its first result, and only that result's readings are charted. The cycle is that of passing runs.")}</p>
            """))}
        {Page.Section("stations", "Stations compared", trend.Stations.Count == 0 ? default : Stations(trend))}
        {Each(trend.Readings, series => Page.Section($"chart-{string.Concat(series.Name.Where(c => !char.IsWhiteSpace(c)))}", series.Title,
            series.Values.Count < 2 ? H($"<p>{T("One reading is too few for a chart.")}</p>") : Process(series, ControlChart.Individuals(series.Values))))}
        """
        );

    public static string Render(string file, Series series, ControlChart chart) =>
        Page.Document(
            $"Process control: {series.Title}",
            false,
            H($"""<h1>Process control: {series.Title} <small>{file}</small></h1>{Process(series, chart)}""")
        );

    private static Html Yields(string first, IReadOnlyCollection<(Html Name, Yield Yield)> rows) =>
        Page.Table(
            [first, "Units>", "First-pass yield", "Final yield>", "Median cycle>", "Runs with no result>"],
            rows,
            row =>
                H(
                    $"""
                    <tr><th scope="row">{row.Name}</th><td class="number">{row.Yield.Units}</td>
                    <td class="share"><span class="bar good" style="width:{70.0
                        * row.Yield.FirstPass
                        / Math.Max(1, row.Yield.Units):0}%"></span> {Share(row.Yield.FirstPass, row.Yield)}</td>
                    <td class="number">{Share(row.Yield.Final, row.Yield)}</td><td class="number">{Seconds(
                        row.Yield
                    )}</td><td class="number">{row.Yield.Errors}</td></tr>
                    """
                )
        );

    private static Html Stations(Trend trend)
    {
        var odd = trend.Differences;
        static Html Mean(GroupStanding? station, string unit) =>
            station is null
                ? H($"""<td></td>""")
                : H(
                    $"""
                    <td class="number">{When(
                        station.Differs,
                        Page.Tag(
                            Verdict.Review,
                            $"{(station.Offset > 0 ? "+" : "")}{Figures.Show(station.Offset ?? 0, unit, 2)}"
                        )
                    )}
                    {Figures.Show(station.Mean, unit)} <span class="quiet">± {Figures.Show(
                        station.Deviation,
                        "",
                        2
                    )}</span></td>
                    """
                );
        return H(
            $"""
            {Each(odd, station => H($"""<p class="warning review"><b>{T($"{station.Key} reads differently:")}</b> {string.Join(", ", station.Select(series => series is null ? T("First-pass yield") : T(series.Title)))}</p>"""))}
            {When(odd.Count == 0, H($"<p>{T("No station reads differently from the others.")}</p>"))}
            {Yields("Station", [.. trend.Stations.Select(one => (H($"{one.Station}"), one.Trend.Overall))])}
            <table class="compared"><thead><tr><th scope="col">{T("Mean ± standard deviation")}</th>{Each(trend.Stations, one => H($"""<th scope="col" class="number">{one.Station}</th>"""))}</tr></thead>
            <tbody>{Each(trend.Comparisons, row => H($"""
                <tr><th scope="row">{T(row.Series.Title)}</th>{Each(trend.Stations, one => Mean(row.Stations.FirstOrDefault(station => station.Name == one.Station), row.Series.Unit))}</tr>
                """))}</tbody></table>
            <p class="quiet">{T($"A station needs {GroupComparison.LeastCount} units to be compared, and of two stations both are marked. Stations that test different lots may differ because the lots do; a golden unit tells which.")}</p>
            """
        );
    }

    private static string Share(int units, Yield of) => of.Units == 0 ? T("none") : $"{100.0 * units / of.Units:0.0} %";

    private static string Seconds(Yield of) => of.MedianCycleSeconds is double seconds ? $"{seconds:0.0} s" : T("none");

    private static Html Process(Series series, ControlChart chart)
    {
        var (indices, breaches) = (
            chart.Against(series.Low, series.High),
            chart.Points.Index().Where(point => point.Item.Rule is not null).ToList()
        );
        return H(
            $"""
            <div class="process">
            {Page.Facts(("Limits", series is { Low: null, High: null } ? T("none") : T(Figures.Range(series.Low, series.High, series.Unit))), ("Mean", Figures.Show(chart.Center, series.Unit, 5)),
                ("Control limits", T($"{chart.Lcl:G5} to {chart.Ucl:G5}")),
                ("Cp", indices.Cp?.ToString("0.00")), ("Cpk", indices.Cpk?.ToString("0.00")), ("Pp", indices.Pp?.ToString("0.00")), ("Ppk", indices.Ppk?.ToString("0.00")))}
            {When(series.Low is null != series.High is null, H($"""<p class="quiet">{T("With one limit there is no Cp or Pp, and Cpk and Ppk are of that side alone.")}</p>"""))}
            {Each(chart.Cautions, caution => H($"""<p class="warning review">{T(caution)}</p>"""))}
            <div class="plots">{Charts.Control(chart, series.Unit)}{Charts.Histogram(series)}</div>
            {When(breaches.Count > 0, H($"""
                <p class="quiet breaches">{T("Red points")}{(breaches.Count > MostBreaches ? T($", the last {MostBreaches} of {breaches.Count}") : "")}:
                {string.Join("; ", breaches.TakeLast(MostBreaches).GroupBy(point => point.Item.Rule, point => point.Index + 1).Select(rule => T($"{T(rule.Key)} at {string.Join(", ", rule)}")))}.</p>
                """))}
            </div>
            """
        );
    }
}
