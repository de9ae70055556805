using TestStation.Quality;
using TestStation.Records;

namespace TestStation.Station;

internal sealed class RunsCommand : PlainCommand
{
    private static readonly string[] Headings =
    [
        "Started",
        "Serial",
        "Part",
        "Lot",
        "Station",
        "Verdict",
        "Status",
        "Run",
    ];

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
        var standings = context.Service<ModuleQueries>().StandingsOf(runs);
        var json = new { runs = runs.Select(run => RunSummaryJson.From(run, standings[run.Id])) };
        if (runs.Count == 0)
        {
            context.Terminal.Result(json, $"No such runs in {queries.Place}.");
        }
        else
        {
            context.Terminal.Result(json, () =>
                context.Terminal.Table(Headings, runs, run => CellsOf(run, standings[run.Id]))
            );
        }

        return Exit.Done;
    }

    private static string[] CellsOf(RunSummary run, ModuleStanding module) =>
        [
            $"{run.StartedAt.ToLocalTime():yyyy-MM-dd HH:mm:ss}",
            run.Serial,
            run.Part,
            run.Lot ?? "",
            run.Station,
            RunOutput.Describe(run),
            module.Status.Name(),
            $"{run.Id}",
        ];
}
