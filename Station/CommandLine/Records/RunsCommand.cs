using TestStation.Records;

namespace TestStation.Station;

internal sealed class RunsCommand : PlainCommand
{
    private static readonly string[] Headings = ["Started", "Serial", "Part", "Lot", "Station", "Verdict", "Run"];

    private readonly RunOptions which = new();

    public RunsCommand()
        : base("runs", "List stored runs, oldest first.")
    {
        Takes([.. which.All, CommonOptions.Central]);
    }

    protected override int Run(CommandContext context)
    {
        var queries = context.Service<RunQueries>();
        var runs = queries.List(which.Filter(context));
        var json = new { runs = runs.Select(RunSummaryJson.From) };
        if (runs.Count == 0)
        {
            context.Terminal.Result(json, $"No such runs in {queries.Place}.");
        }
        else
        {
            context.Terminal.Result(json, () => context.Terminal.Table(Headings, runs, CellsOf));
        }

        return Exit.Done;
    }

    private static string[] CellsOf(RunSummary run) =>
        [
            $"{run.StartedAt.ToLocalTime():yyyy-MM-dd HH:mm:ss}",
            run.Serial,
            run.Part,
            run.Lot ?? "",
            run.Station,
            run.Verdict.Name() + (run.Simulated ? " (simulated)" : ""),
            $"{run.Id}",
        ];
}
