using TestStation.Records;

namespace TestStation.Station;

internal static class RegradeCommand
{
    public static Command Build(Cli cli)
    {
        var (recipeOption, simulate, choice) = (Options.Recipe(), Options.Simulated(), new RunChoice());
        return cli.Define(
            "regrade",
            "List the stored runs whose verdict would move under a changed recipe. The records stay as they are.",
            call =>
            {
                var (recipe, count) = (call.Recipe(recipeOption), 0);
                using var database = call.OpenExistingDatabase();
                List<(RunSummary Run, string Would, string? Why)> moved = [];
                var filter = choice.Filter(call) with
                {
                    Part = call.Get(choice.Part) ?? recipe.Part,
                    Purpose = Purpose.Production,
                    Simulated = call.MeansSimulated(simulate),
                };
                foreach (
                    var (run, _, _, result) in database
                        .Runs.Stream(filter)
                        .Where(run => run.Summary.Verdict < Verdict.Error)
                )
                {
                    count++;
                    var now = Regrader.Under(recipe, result);
                    moved.AddRange(
                        now.Verdict == run.Verdict
                            ? []
                            :
                            [
                                (
                                    run,
                                    now.Verdict >= Verdict.Error ? "retest" : now.Verdict.Name(),
                                    now.Reason ?? $"No longer: {result.Reason}"
                                ),
                            ]
                    );
                }
                call.Terminal.Result(
                    new
                    {
                        runs = count,
                        moved = moved.Select(one => new
                        {
                            runId = one.Run.Id,
                            one.Run.Serial,
                            one.Run.Lot,
                            was = one.Run.Verdict,
                            would = one.Would,
                            reason = one.Why,
                        }),
                    },
                    () =>
                    {
                        call.Terminal.Say(
                            $"{moved.Count} of {count} {(filter.Simulated == true ? "simulated" : "real")} runs of {filter.Part} would move. The records are unchanged."
                        );
                        if (moved.Count > 0)
                        {
                            call.Terminal.Table(
                                ["Serial", "Lot", "Was", "Would be", "Why"],
                                moved.Select(one =>
                                    new[]
                                    {
                                        one.Run.Serial,
                                        one.Run.Lot ?? "",
                                        one.Run.Verdict.Name(),
                                        one.Would,
                                        one.Why!,
                                    }
                                )
                            );
                        }
                    }
                );
                return Exit.Done;
            },
            [recipeOption, simulate, .. choice.All, Options.Central]
        );
    }
}
