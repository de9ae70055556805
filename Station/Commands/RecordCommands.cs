using TestStation.Records;

namespace TestStation.Station;

internal static class RecordCommands
{
    public static Command Runs(Cli cli)
    {
        var choice = new RunChoice();
        return cli.Define(
            "runs",
            "List stored runs, oldest first.",
            call =>
            {
                using var database = call.HasDatabase ? call.OpenDatabase() : null;
                var runs = database?.Runs.List(choice.Filter(call)) ?? [];
                call.Terminal.Result(new { runs = runs.Select(JsonShapes.Of) }, () =>
                {
                    if (runs.Count == 0)
                    {
                        call.Terminal.Say($"No such runs in {database?.Path ?? call.DataFolder}.");
                        return;
                    }
                    call.Terminal.Table(
                        ["Started", "Serial", "Part", "Lot", "Station", "Verdict", "Run"],
                        runs.Select(run =>
                            new[]
                            {
                                $"{run.StartedAt.ToLocalTime():yyyy-MM-dd HH:mm:ss}",
                                run.Serial,
                                run.Part,
                                run.Lot ?? "",
                                run.Station,
                                run.Verdict.Name() + (run.Simulated ? " (simulated)" : ""),
                                $"{run.Id}",
                            }
                        )
                    );
                });
                return Exit.Done;
            },
            [.. choice.All, Options.Central]
        );
    }

    public static Command Report(Cli cli)
    {
        Argument<string> which = new("run")
        {
            Description = "A run's id, or a serial number for that module's latest run.",
        };
        return cli.Define(
            "report",
            "Write a run's report again from the records.",
            call =>
            {
                using var database = call.OpenExistingDatabase();
                var id =
                    database.Runs.List(new RunFilter(call.Get(which))) is [.., var latest] ? latest.Id
                    : Guid.TryParse(call.Get(which), out var given) ? given
                    : Guid.Empty;
                var run = database.Runs.Find(id)
                    ?? throw new InputException(
                        $"No run or serial '{Names.Shorten(call.Get(which))}' in {database.Path}"
                    );
                var report = call.Reports.Write(run);
                call.Terminal.Result(JsonShapes.Of(run, report), () => call.Terminal.Say(report));
                return Exit.Done;
            },
            which,
            Options.Central
        );
    }
}
