namespace TestStation.Documents;

/// <summary>The statistical charts that several reports share.</summary>
internal static class Charts
{
    private const int MostPoints = 150;

    public static Html Histogram(Series series)
    {
        var (from, to) = Plot.Span([series.Values.Min(), series.Values.Max(), series.Low, series.High]);
        var bins = Math.Clamp(6 * (int)Math.Sqrt(series.Values.Count), 24, 60);
        var counts = series.Values.CountBy(value => (int)(bins * (value - from) / (to - from))).ToList();
        var plot = new Plot(from, to, 0, 1.05 * counts.Max(bin => bin.Value), 340, 160);
        double Edge(double bin) => double.Lerp(from, to, bin / bins);
        return plot.Draw(
            T($"{T(series.Title)}: mean {Figures.Show(series.Values.Average(), series.Unit)}"),
            series.Unit,
            "Count",
            H(
                $"""
                {Each(counts, bin => plot.Box(Edge(bin.Key), Edge(bin.Key + 0.9), 0, bin.Value, "column"))}
                {plot.Upright(series.Low, T($"min {series.Low:0.####}"))}{plot.Upright(
                    series.High,
                    T($"max {series.High:0.####}")
                )}
                """
            ),
            countsY: true
        );
    }

    /// <summary>The values or means, and beside them their ranges.</summary>
    public static Html Control(ControlChart chart, string unit)
    {
        var points = chart
            .Points.Index()
            .TakeLast(MostPoints)
            .Select(entry => (X: entry.Index + 1.0, At: entry.Item))
            .ToList();
        var (from, to) = Plot.Span(
            points.SelectMany(point => new double?[] { point.At.Value, point.At.Lcl, point.At.Ucl })
        );
        var values = new Plot(points[0].X - 0.5, points[^1].X + 0.5, from, to, 340, 160);
        var ranged = points.FindAll(point => point.At.Spread is not null);
        var ranges = values with
        {
            Bottom = 0,
            Top = Plot.Span(points.SelectMany(point => new[] { 0, point.At.Spread, point.At.SpreadUcl })).To,
        };
        Html Limit(Plot plot, Func<ChartPoint, double> level, string name, string style = "limit") =>
            H(
                $"{plot.Line(points.SelectMany(point => new[] { (point.X - 0.5, level(point.At)), (point.X + 0.5, level(point.At)) }), style)}{plot.Label(plot.Right, level(points[^1].At), name)}"
            );
        var (along, last) = (
            chart.HasSubgroups ? "Subgroup" : "Reading",
            points.Count < chart.Points.Count ? T($", the last {points.Count}") : ""
        );
        return H(
            $"""
            {values.Draw(T(chart.HasSubgroups ? "Subgroup means" : "Individual values") + last, along, unit, H($"""
                {Limit(values, point => point.Ucl, "UCL")}{Limit(values, _ => chart.Center, "mean", "axis")}{Limit(values, point => point.Lcl, "LCL")}
                {values.Line(points.Select(point => (point.X, point.At.Value)))}
                {Each(points, point => values.Dot(point.X, point.At.Value, $"{point.X}: {point.At.Value:G5} {point.At.Rule}", point.At.Rule is not null))}
                """), countsX: true)}
            {ranges.Draw(T(chart.HasSubgroups ? "Ranges" : "Moving ranges") + last, along, unit, H($"""
                {Limit(ranges, point => point.SpreadUcl, "UCL")}{ranges.Line(ranged.Select(point => (point.X, point.At.Spread!.Value)))}
                {Each(ranged, point => ranges.Dot(point.X, point.At.Spread!.Value, $"{point.X}: {point.At.Spread:G4}", point.At.Spread > point.At.SpreadUcl))}
                """), countsX: true)}
            """
        );
    }

    public static Html OperatingCurve(ClassStanding standing)
    {
        double At(double chance) => 100 * OperatingCharacteristic.ShareAt(standing.Plan, chance);
        double Chance(double percent) =>
            100 * OperatingCharacteristic.ChanceOfAcceptance(standing.Plan, Math.Min(1, percent / 100));
        var plot = new Plot(0, Math.Max(At(0.02), standing.Aql), 0, 100);
        return plot.Draw(
            T(
                $"{T(standing.Class.ToString())} defects: a lot at the AQL is accepted {Chance(standing.Aql):0} times in 100, and one with {At(0.1):0.0} % nonconforming 10 times in 100"
            ),
            "Nonconforming units in the process, %",
            "Lots accepted, %",
            H(
                $"{plot.Line(Enumerable.Range(0, 61).Select(i => plot.Right * i / 60).Select(percent => (percent, Chance(percent))))}{plot.Upright(standing.Aql, "AQL")}"
            )
        );
    }
}
