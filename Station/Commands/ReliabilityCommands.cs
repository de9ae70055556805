using TestStation.Records;

namespace TestStation.Station;

internal static class ReliabilityCommands
{
    public static Command Build(Cli cli)
    {
        var (recipe, simulate) = (Options.Recipe(), Options.Simulated());
        Argument<string> name = new("study") { Description = "The study's name." };
        Option<string> stress = new("--stress")
        {
            Description = "One of the recipe's, such as thermal-shock.",
            Required = true,
        };
        Option<string> conditions = new("--conditions")
        {
            Description = "What is really applied, where it differs from the datasheet.",
        };
        return new Command(
            "reliability",
            "Test the same modules before and after a stress, and judge them by the datasheet's rule."
        )
        {
            cli.Define(
                "open",
                "Record the stress. Then test each module with 'run --study NAME --stage before', and later 'after'.",
                call =>
                {
                    var part = call.Recipe(recipe);
                    using var database = call.OpenDatabase();
                    Show(
                        call,
                        database,
                        database.Studies.Open(
                            call.Get(name),
                            part,
                            call.Get(stress)!,
                            call.Get(conditions),
                            call.MeansSimulated(simulate)
                        )
                    );
                    return Exit.Done;
                },
                name,
                recipe,
                stress,
                conditions,
                simulate
            ),
            cli.Define(
                "show",
                "Say how a study stands, and write its report.",
                call =>
                {
                    using var database = call.OpenExistingDatabase();
                    return Show(call, database, database.Studies.Get(call.Get(name)));
                },
                name
            ),
        };
    }

    private static int Show(Call call, Database database, ReliabilityStudy study)
    {
        var report = call.Reports.Write(study, database);
        var units = study.Units.Select(unit => new
        {
            unit.Serial,
            unit.Verdict,
            before = unit.Before?.Summary.Id,
            after = unit.After?.Summary.Id,
            unit.Findings,
        });
        call.Terminal.Result(
            new
            {
                study = study.Name,
                study.Recipe.Part,
                study.Stress,
                study.Conditions,
                study.Verdict,
                study.Reason,
                units,
                report,
            },
            () =>
            {
                call.Terminal.Say(
                    study.Verdict,
                    $"Study {study.Name}, {study.Stress} ({study.Conditions}): {study.Reason}",
                    study.Verdict == Verdict.Review ? "open" : null
                );
                call.Terminal.Say(
                    string.Join(
                        '\n',
                        study
                            .Units.SelectMany(
                                unit => unit.Findings,
                                (unit, finding) => $"        {unit.Serial}: {finding}"
                            )
                            .Append($"Report: {report}")
                    )
                );
            }
        );
        return Exit.For(study.Verdict);
    }
}
