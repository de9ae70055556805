using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Station;

internal static class GoldenCommands
{
    public static Command Build(Cli cli)
    {
        var (recipeOption, simulate, serial) = (Options.Recipe(), Options.Simulate(), Options.Serial());
        return new Command("golden", "Catch a drifting bench with a module that is kept for the purpose.")
        {
            cli.Define(
                "set",
                "Test the golden unit, and take its readings as the reference.",
                async call =>
                {
                    using var database = call.OpenDatabase();
                    var unit = await TestAsync(
                        call,
                        database,
                        call.Recipe(recipeOption),
                        call.Get(simulate),
                        call.Get(serial)!.Trim(),
                        Purpose.GoldenReference
                    );
                    var verdict = unit.Run.Summary.Verdict;
                    call.Terminal.Result(JsonShapes.Of(unit.Run, unit.Report), () =>
                        call.Terminal.Say(
                            verdict,
                            verdict == Verdict.Pass
                                ? $"{unit.Run.Summary.Serial} is now the golden unit."
                                : $"A golden unit must pass, so nothing changes. {unit.Run.Result.Reason}"
                        )
                    );
                    return Exit.For(verdict);
                },
                recipeOption,
                serial,
                simulate
            ),
            cli.Define(
                "check",
                "Test the golden unit again, and compare. Exits 3 if the bench has drifted.",
                async call =>
                {
                    var recipe = call.Recipe(recipeOption);
                    using var database = call.OpenExistingDatabase();
                    var reference = database.Runs.Golden(recipe.Part, call.MeansSimulated(simulate)).Reference
                        ?? throw new InputException(
                            $"{recipe.Part} has no golden unit yet; choose one with 'teststation golden set'"
                        );
                    call.Terminal.Say($"Testing the golden unit, {reference.Summary.Serial}.");
                    var unit = await TestAsync(
                        call,
                        database,
                        recipe,
                        call.Get(simulate),
                        reference.Summary.Serial,
                        Purpose.GoldenCheck
                    );
                    var drifts =
                        unit.Run.Summary.Verdict >= Verdict.Error
                            ? throw new BenchException(unit.Run.Result.Reason!)
                            : GoldenUnit.Compare(reference.Result, unit.Run.Result);
                    var holds = drifts.All(drift => drift.Holds);
                    call.Terminal.Result(
                        new
                        {
                            holds,
                            runId = unit.Run.Summary.Id,
                            readings = drifts.Select(drift => new
                            {
                                drift.Name,
                                drift.Unit,
                                drift.Reference,
                                drift.Now,
                                drift.Allowed,
                                drift.Holds,
                            }),
                        },
                        () =>
                        {
                            call.Terminal.Table(
                                ["Reading", "Reference", "Now", "Allowed", ""],
                                drifts
                                    .Where(drift => drift.Allowed > 0 || !drift.Holds)
                                    .Select(drift =>
                                        new[]
                                        {
                                            drift.Title,
                                            Figures.Show(drift.Reference, drift.Unit),
                                            drift.Now is double now ? Figures.Show(now, drift.Unit) : "none",
                                            $"± {Figures.Show(drift.Allowed, drift.Unit, 2)}",
                                            drift.Holds ? "" : "drifted",
                                        }
                                    )
                            );
                            call.Terminal.Say(
                                holds ? Verdict.Pass : Verdict.Error,
                                holds
                                    ? "The bench reads as it did."
                                    : "The bench, or the golden unit, has changed; check the instruments behind the readings marked above.",
                                holds ? "steady" : "drifted"
                            );
                        }
                    );
                    return holds ? Exit.Done : Exit.StationError;
                },
                recipeOption,
                simulate
            ),
        };
    }

    private static async Task<TestedUnit> TestAsync(
        Call call,
        Database database,
        Recipe recipe,
        bool simulate,
        string serial,
        Purpose purpose
    )
    {
        using var workplace = call.Workplace(recipe, simulate);
        workplace.Simulator?.Load(Simulation.SeedOf(serial));
        var unit = await workplace.TestAsync(
            database,
            new RunOrder(serial, Purpose: purpose),
            new RunListener(),
            call.TakeOverStopping()
        );
        RunCommand.Warn(call.Terminal, unit);
        return unit;
    }
}
