using TestStation.Documents;

namespace TestStation.Station;

internal sealed class SpcCommand : PlainCommand
{
    private readonly Argument<string> file = Word("file", "A CSV or Excel table, in order of time.");
    private readonly Option<string> value = Text("--value", "The column to chart.", "column", required: true);
    private readonly Option<string> subgroup = Text(
        "--subgroup",
        "The column that names each row's subgroup.",
        "column"
    );
    private readonly Option<double?> lsl = Number<double?>("--lsl", "The lower specification limit.");
    private readonly Option<double?> usl = Number<double?>("--usl", "The upper specification limit.");

    public SpcCommand()
        : base("spc", "Make a control chart and capability indices from a table.")
    {
        Takes(file, value, subgroup, lsl, usl);
    }

    protected override int Run(CommandContext context)
    {
        var low = context.Get(lsl);
        var high = context.Get(usl);
        if (low >= high)
        {
            throw new InputException(new Message("cli.limits-order", "--lsl must be below --usl"));
        }

        var path = context.Get(file);
        var charted = ChartedSeries.FromTable(path, context.Require(value), context.Get(subgroup), low, high);
        var report = context.Service<ReportFolder>().Write(Path.GetFileName(path), charted.Series, charted.Chart);
        context.Terminal.Result(ChartOutput.ToJson(charted, report), () => Show(context.Terminal, charted, report));
        return Exit.Done;
    }

    private static void Show(Terminal terminal, ChartedSeries charted, string report)
    {
        ChartOutput.ShowIndices(terminal, [charted]);
        terminal.SayEach(charted.Chart.Caveats.InEnglish());
        terminal.Say($"Report: {report}");
    }
}
