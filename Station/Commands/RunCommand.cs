using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station;

internal static class RunCommand
{
    public static Option<string> FaultOption() => new("--fault") { Description = $"What is wrong in the simulation: {string.Join(", ", Names.All<Fault>())}.", HelpName = "name" };

    public static Command Build(Cli cli)
    {
        var (recipeOption, fault) = (Options.Recipe(), FaultOption());
        Option<string> serialOption = new("--serial") { Description = "The module's serial number.", Required = true };
        Option<string> lot = new("--lot") { Description = "The lot that it belongs to." };
        var simulate = Options.Simulate();
        Option<string> frames = new("--save-frames") { Description = "Keep the camera's frames here, as a capture folder.", HelpName = "dir" };
        return cli.Define("run", "Test one module, store the result and write its report.", async call =>
        {
            var (recipe, serial, terminal) = (call.Recipe(recipeOption), call.Get(serialOption)!.Trim(), call.Terminal);
            recipe.CheckSerial(serial);
            var wrong = Simulation.FaultNamed(call.Get(fault), recipe);
            if (wrong is not null && !call.Get(simulate))
            {
                throw new InputException("--fault needs --simulate");
            }
            using var database = call.OpenDatabase();
            using var workplace = call.Workplace(recipe, call.Get(simulate));
            workplace.Simulator?.Load(Simulation.SeedOf(serial), wrong);
            var listener = new RunListener(Ended: terminal.IsJson ? null : attempt => Show(terminal, attempt));
            var unit = await workplace.TestAsync(database, serial, call.Get(lot), listener, call.TakeOverStopping(), call.Get(frames));
            terminal.Result(JsonShapes.Of(unit.Run, unit.Report), () => Show(terminal, unit));
            Warn(terminal, unit);
            return Exit.For(unit.Run.Summary.Verdict);
        }, recipeOption, serialOption, lot, simulate, fault, frames);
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
        var readings = attempt.Measurements.Where(measurement => measurement.HasLimit && measurement.Unit != Figures.YesNo).Take(4).Select(measurement => $"{measurement.Title} {measurement.Shown}");
        terminal.Say($"  {(attempt.Verdict == Verdict.Pass ? "ok" : attempt.Verdict.Name()),-7} {attempt.Step,-15} {attempt.Message ?? string.Join(", ", readings)}".TrimEnd());
    }

    private static void Show(Terminal terminal, TestedUnit unit)
    {
        var (summary, _, _, result) = unit.Run;
        terminal.Say();
        terminal.Say(summary.Verdict, $"{summary.Serial}, {summary.Part}{(summary.Simulated ? " (simulated)" : "")}");
        Show(terminal, summary.Verdict >= Verdict.Error ? [] : result.Violations);
        foreach (var error in result.Errors.Take(1))
        {
            terminal.Say($"        {error}\n        This does not count against the module; test it again.");
        }
        terminal.Say($"{(result.OutputsOff ? "Power is off. " : "")}Report: {unit.Report ?? "none"}");
    }
}
