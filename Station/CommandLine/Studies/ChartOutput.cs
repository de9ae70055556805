namespace TestStation.Station;

/// <summary>How the commands show control charts.</summary>
internal static class ChartOutput
{
    private static readonly string[] Headings =
    [
        "",
        "Values",
        "Centre",
        "LCL",
        "UCL",
        "Cp",
        "Cpk",
        "Pp",
        "Ppk",
        "Rules broken",
    ];

    public static void ShowIndices(Terminal terminal, IEnumerable<ChartedSeries> charts) =>
        terminal.Table(Headings, charts, CellsOf);

    public static object ToJson(ChartedSeries charted, string report)
    {
        var chart = charted.Chart;
        var capability = charted.Capability;
        var breaches = chart
            .Points.Index()
            .Where(point => point.Item.BrokenRule is not null)
            .Select(point => new { point = point.Index + 1, rule = point.Item.BrokenRule!.English });
        return new
        {
            charted.Series.Name,
            chart.Count,
            chart.Center,
            chart.Lcl,
            chart.Ucl,
            chart.SigmaWithin,
            chart.SigmaOverall,
            capability.Cp,
            capability.Cpk,
            capability.Pp,
            capability.Ppk,
            breaches,
            cautions = chart.Caveats.InEnglish(),
            report,
        };
    }

    private static string[] CellsOf(ChartedSeries charted)
    {
        var chart = charted.Chart;
        var capability = charted.Capability;
        return
        [
            charted.Series.Label.English,
            $"{chart.Count}",
            $"{chart.Center:G5}",
            $"{chart.Lcl:G5}",
            $"{chart.Ucl:G5}",
            $"{capability.Cp:0.00}",
            $"{capability.Cpk:0.00}",
            $"{capability.Pp:0.00}",
            $"{capability.Ppk:0.00}",
            $"{chart.Points.Count(point => point.BrokenRule is not null)}",
        ];
    }
}
