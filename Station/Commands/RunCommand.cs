using TestStation.Devices;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station;

internal static class RunCommand
{
    public static Option<string> FaultOption() =>
        new("--fault")
        {
            Description = $"What is wrong in the simulation: {string.Join(", ", Names.All<Fault>())}.",
            HelpName = "name",
        };

    public static Command Build(Cli cli)
    {
        var (recipeOption, fault) = (Options.Recipe(), FaultOption());
        var (serial, simulate, person) = (Options.Serial(), Options.Simulate(), Options.Operator());
        Option<string> lot = new("--lot") { Description = "The lot that it belongs to." };
        Option<string> frames = new("--save-frames")
        {
            Description = "Keep the camera's frames here, as a capture folder.",
            HelpName = "dir",
        };
        Option<string> study = new("--study")
        {
            Description = "The gauge or reliability study that it belongs to.",
            HelpName = "name",
        };
        Option<string> stage = new("--stage") { Description = "In a reliability study: before or after the stress." };
        return cli.Define(
            "run",
            "Test one module, store the result and write its report.",
            async call =>
            {
                var recipe = call.Recipe(recipeOption);
                var wrong = Simulation.FaultNamed(call.Get(fault), recipe);
                if (wrong is not null && !call.Get(simulate))
                {
                    throw new InputException("--fault needs --simulate");
                }
                var purpose = (call.Get(study), call.Get(stage)) switch
                {
                    (null, null) => Purpose.Production,
                    (not null, null) => Purpose.Gauge,
                    (not null, "before") => Purpose.Before,
                    (not null, "after") => Purpose.After,
                    _ => throw new InputException("--stage is before or after, and needs --study"),
                };
                var (order, folder) = (
                    new RunOrder(call.Get(serial)!.Trim(), call.Get(lot), purpose, call.Get(study), call.Get(person)),
                    call.Get(frames) is { } path ? Places.ForFolder(path) : null
                );
                return await TestAsync(call, recipe, order, call.Get(simulate), wrong, rig =>
                    rig with
                    {
                        KeepFramesIn = folder,
                    }
                );
            },
            recipeOption,
            serial,
            lot,
            person,
            simulate,
            fault,
            frames,
            study,
            stage
        );
    }

    public static async Task<int> TestAsync(
        Call call,
        Recipe recipe,
        RunOrder order,
        bool simulate,
        Fault? fault,
        Func<Rig, Rig> adapt
    )
    {
        var terminal = call.Terminal;
        recipe.CheckSerial(order.Serial);
        using var database = call.OpenDatabase();
        using var workplace = Workplace.OpenFor(
            database,
            order,
            recipe,
            simulate || call.Settings.Bench.Simulated,
            () => call.Workplace(recipe, simulate)
        );
        workplace.Simulator?.Load(Simulation.SeedOf(order.Serial), fault);
        var listener = new RunListener(Ended: terminal.IsJson ? null : attempt => Show(terminal, attempt));
        var unit = await workplace.TestAsync(database, order, listener, call.TakeOverStopping(), adapt);
        terminal.Result(JsonShapes.Of(unit.Run, unit.Report), () =>
        {
            Show(terminal, unit, workplace.Rig.Bench.Has(Roles.Supply));
            if (order.Lot is not null && database.Lots.Get(order.Lot) is { Size: not null, IsShared: false } lot)
            {
                LotCommands.ShowStanding(terminal, lot, null);
            }
        });
        Warn(terminal, unit);
        return Exit.For(unit.Run.Summary.Verdict);
    }

    public static void Warn(Terminal terminal, TestedUnit unit)
    {
        foreach (var warning in unit.Run.Result.Warnings.Append(unit.ReportTrouble).OfType<string>())
        {
            terminal.Warn(warning);
        }
        if (!unit.Run.Result.OutputsOff)
        {
            terminal.Warn(RunResult.DoNotTouch);
        }
    }

    public static void Show(Terminal terminal, IEnumerable<Violation> violations)
    {
        foreach (var violation in violations)
        {
            terminal.Say($"        {violation.Severity.Name()}: {violation.Message}");
        }
    }

    private static void Show(Terminal terminal, Attempt attempt)
    {
        if (attempt is { IsCleanUp: true, Verdict: Verdict.Pass })
        {
            return;
        }
        var readings = attempt
            .Measurements.Where(measurement => measurement.HasLimit && measurement.Unit != Figures.YesNo)
            .Take(4)
            .Select(measurement => $"{measurement.Title} {measurement.Shown}");
        terminal.Say(
            $"  {(attempt.Verdict == Verdict.Pass ? "ok" : attempt.Verdict.Name()), -7} {attempt.Step, -15} {attempt.Message ?? string.Join(", ", readings)}".TrimEnd()
        );
    }

    private static void Show(Terminal terminal, TestedUnit unit, bool hasSupply)
    {
        var (summary, _, _, result) = unit.Run;
        terminal.Say();
        terminal.Say(summary.Verdict, $"{summary.Serial}, {summary.Part}{(summary.Simulated ? " (simulated)" : "")}");
        Show(terminal, summary.Verdict >= Verdict.Error ? [] : result.Violations);
        foreach (var error in result.Errors.Take(1))
        {
            terminal.Say($"        {error}\n        This does not count against the module; test it again.");
        }
        terminal.Say($"{(result.OutputsOff && hasSupply ? "Power is off. " : "")}Report: {unit.Report ?? "none"}");
    }
}
