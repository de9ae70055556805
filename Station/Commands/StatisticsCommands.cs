using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Station;

internal static class StatisticsCommands
{
    public static Command Spc(Cli cli)
    {
        Argument<string> file = new("file") { Description = "A CSV or Excel table, in order of time." };
        Option<string> value = new("--value")
        {
            Description = "The column to chart.",
            HelpName = "column",
            Required = true,
        };
        Option<string> subgroup = new("--subgroup")
        {
            Description = "The column that names each row's subgroup.",
            HelpName = "column",
        };
        Option<double?> lsl = new("--lsl") { Description = "The lower specification limit." },
            usl = new("--usl") { Description = "The upper specification limit." };
        return cli.Define(
            "spc",
            "Make a control chart and capability indices from a table.",
            call =>
            {
                var (path, column, by, low, high) = (
                    call.Get(file),
                    call.Get(value)!,
                    call.Get(subgroup),
                    call.Get(lsl),
                    call.Get(usl)
                );
                var rows =
                    low >= high
                        ? throw new InputException("--lsl must be below --usl")
                        : Table.Read(path, by is null ? [column] : [column, by]).Rows;
                var series = new Series(
                    column,
                    column,
                    "",
                    low,
                    high,
                    [.. rows.Select(row => row.RequiredNumber(column))]
                );
                var chart = InputException.From(path, () =>
                    by is null
                        ? ControlChart.Individuals(series.Values)
                        : ControlChart.Subgroups([
                            .. rows.GroupBy(row => row.RequiredText(by), row => row.RequiredNumber(column))
                                .Select(group => group.ToList()),
                        ])
                );
                var report = call.Reports.Write(Path.GetFileName(path), series, chart);
                call.Terminal.Result(JsonShapes.Of(series, chart, report), () =>
                {
                    ShowIndices(call.Terminal, [(series, chart)]);
                    call.Terminal.Say(string.Join('\n', chart.Cautions.Append($"Report: {report}")));
                });
                return Exit.Done;
            },
            file,
            value,
            subgroup,
            lsl,
            usl
        );
    }

    public static Command Msa(Cli cli)
    {
        Argument<string?> file = new("file")
        {
            Description = "A CSV or Excel table with the columns part, operator and value.",
            DefaultValueFactory = _ => null,
        };
        Option<string> stored = new("--study") { Description = "In place of a file: the runs made with this --study." },
            measurement = new("--measurement") { Description = "Which of their measurements." };
        return cli.Define(
            "msa",
            "Make a gauge R&R study by ANOVA, from a table or from stored runs.",
            call =>
            {
                var (path, name) = (call.Get(file), call.Get(stored));
                using var database = (path, name, call.Get(measurement)) switch
                {
                    (not null, null, null) => null,
                    (null, not null, not null) => call.OpenExistingDatabase(),
                    _ => throw new InputException("Give either a file, or --study and --measurement"),
                };
                var (readings, simulated) = database?.Studies.GaugeReadings(name!, call.Get(measurement)!)
                    ?? (
                        [
                            .. Table
                                .Read(path!, "part", "operator", "value")
                                .Rows.Select(row => new GaugeReading(
                                    row.RequiredText("part"),
                                    row.RequiredText("operator"),
                                    row.RequiredNumber("value")
                                )),
                        ],
                        false
                    );
                var study = InputException.From(path ?? $"Study {name}", () => GaugeStudy.Of(readings));
                var report = call.Reports.Write(
                    Path.GetFileName(path) ?? $"{name}, {call.Get(measurement)}",
                    study,
                    simulated
                );
                call.Terminal.Result(
                    new
                    {
                        study.GrrPercent,
                        study.Ndc,
                        study.Judgement,
                        variances = new
                        {
                            study.Repeatability,
                            study.Reproducibility,
                            study.PartToPart,
                        },
                        report,
                    },
                    () =>
                        call.Terminal.Say(
                            $"Gauge R&R is {study.GrrPercent:0.0} % of the study variation: {study.Judgement}. Distinct categories: {study.Ndc?.ToString() ?? "unknown"}.\nReport: {report}"
                        )
                );
                return Exit.Done;
            },
            file,
            stored,
            measurement,
            Options.Central
        );
    }

    public static Command Trends(Cli cli)
    {
        var (recipe, simulate, choice) = (Options.Recipe(), Options.Simulated(), new RunChoice());
        Option<string> period = new("--period")
        {
            Description = "day, week or month.",
            DefaultValueFactory = _ => "day",
        };
        return cli.Define(
            "trend",
            "Report a part's yield, cycle time, control charts and capability.",
            call =>
            {
                using var database = call.OpenExistingDatabase();
                var filter = choice.Filter(call) with
                {
                    Part = call.Recipe(recipe).Part,
                    Simulated = call.MeansSimulated(simulate),
                };
                var trend = Trend.Of(database, filter, Names.Parse<Period>(call.Get(period)!, "period"));
                var (report, all) = (call.Reports.Write(trend), trend.Overall);
                var charts = trend
                    .Readings.Where(series => series.Values.Count > 1)
                    .Select(series => (Series: series, Chart: ControlChart.Individuals(series.Values)))
                    .ToList();
                var odd = trend
                    .Differences.SelectMany(
                        station => station,
                        (station, series) => (station.Key, What: series?.Name ?? "yield")
                    )
                    .ToLookup(one => one.Key, one => one.What);
                var stations = trend.Stations.Select(one => new
                {
                    one.Station,
                    overall = JsonShapes.Of(one.Trend.Overall),
                    differsIn = odd[one.Station],
                });
                var measurements = charts.Select(one => JsonShapes.Of(one.Series, one.Chart, report));
                call.Terminal.Result(
                    new
                    {
                        trend.Part,
                        overall = JsonShapes.Of(all),
                        periods = trend.Periods.Select(JsonShapes.Of),
                        stations,
                        measurements,
                        report,
                    },
                    () =>
                    {
                        call.Terminal.Say(
                            $"{trend.Part}: of {all.Units} units, {all.FirstPass} passed at once and {all.Final} in the end.\n"
                        );
                        ShowIndices(call.Terminal, charts);
                        odd.ToList()
                            .ForEach(station =>
                                call.Terminal.Say($"{station.Key} reads differently: {string.Join(", ", station)}")
                            );
                        call.Terminal.Say($"Report: {report}");
                    }
                );
                return Exit.Done;
            },
            recipe,
            period,
            choice.Lot,
            choice.Station,
            choice.From,
            choice.To,
            simulate,
            Options.Central
        );
    }

    private static void ShowIndices(Terminal terminal, List<(Series Series, ControlChart Chart)> charts) =>
        terminal.Table(
            ["", "Values", "Centre", "LCL", "UCL", "Cp", "Cpk", "Pp", "Ppk", "Rules broken"],
            charts.Select(one =>
            {
                var (chart, (cp, cpk, pp, ppk)) = (one.Chart, one.Chart.Against(one.Series.Low, one.Series.High));
                return new[]
                {
                    one.Series.Title,
                    $"{chart.Count}",
                    $"{chart.Center:G5}",
                    $"{chart.Lcl:G5}",
                    $"{chart.Ucl:G5}",
                    $"{cp:0.00}",
                    $"{cpk:0.00}",
                    $"{pp:0.00}",
                    $"{ppk:0.00}",
                    $"{chart.Points.Count(point => point.Rule is not null)}",
                };
            })
        );
}
