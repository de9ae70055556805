using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

internal sealed class TrendCommand : PlainCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> period = TextOr("--period", "day, week or month.", "day");
    private readonly RunOptions which = new();
    private readonly Option<bool> simulated = CommonOptions.Simulated();

    public TrendCommand()
        : base("trend", "Report a part's yield, cycle time, control charts and capability.")
    {
        Takes(recipeName, period, which.Lot, which.Station, which.From, which.To, simulated, CommonOptions.Central);
    }

    protected override int Run(CommandContext context)
    {
        var filter = which.Filter(context) with
        {
            Part = context.Recipe(recipeName).Part,
            Simulated = context.MeansSimulated(simulated),
        };
        var trend = context
            .Service<RunQueries>()
            .TrendOf(filter, Names.Parse<Period>(context.Require(period), "period"));
        var report = context.Service<ReportFolder>().Write(trend);
        var charts = ChartedSeries.Of(trend);
        context.Terminal.Result(ToJson(trend, charts, report), () => Show(context.Terminal, trend, charts, report));
        return Exit.Done;
    }

    private static object ToJson(Trend trend, List<ChartedSeries> charts, string report)
    {
        var differences = trend.Differences;
        return new
        {
            trend.Part,
            overall = ToJson(trend.Overall),
            periods = trend.Periods.Select(ToJson),
            stations = trend.Stations.Select(own => new
            {
                own.Station,
                overall = ToJson(own.Trend.Overall),
                differsIn = differences[own.Station].Select(NameOf),
            }),
            measurements = charts.Select(charted => ChartOutput.ToJson(charted, report)),
            report,
        };
    }

    private static object ToJson(Yield yield) =>
        new
        {
            yield.Start,
            yield.Units,
            yield.FirstPass,
            yield.Final,
            yield.Errors,
            yield.MedianCycleSeconds,
        };

    private static string NameOf(Series? difference) => difference?.Name ?? "yield";

    private static void Show(Terminal terminal, Trend trend, List<ChartedSeries> charts, string report)
    {
        var all = trend.Overall;
        terminal.Say($"{trend.Part}: of {all.Units} units, {all.FirstPass} passed at once and {all.Final} in the end.");
        terminal.Say();
        ChartOutput.ShowIndices(terminal, charts);
        foreach (var station in trend.Differences)
        {
            terminal.Say($"{station.Key} reads differently: {string.Join(", ", station.Select(NameOf))}");
        }

        terminal.Say($"Report: {report}");
    }
}
