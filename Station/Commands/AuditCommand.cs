using TestStation.Records;
using TestStation.Sequencer;

namespace TestStation.Station;

internal static class AuditCommand
{
    public static Command Build(Cli cli)
    {
        static Option<string> File(string name, string what) => new(name) { Description = what, HelpName = "file" };
        var (recipeOption, serial, simulate, person) = (
            Options.Recipe(),
            Options.Serial(),
            Options.Simulate(),
            Options.Operator()
        );
        Option<double> temperature = new("--temperature") { Description = "The room's, in °C.", Required = true },
            humidity = new("--humidity") { Description = "The room's, in per cent.", Required = true };
        var response = File("--response", "A photodiode's waveform over black, white and black: time_ms, value.");
        var angles = File("--angles", "Contrast by angle: direction, angle, contrast.");
        var logic = File("--logic", "A logic output's waveform, in volts: time_ms, value.");
        return cli.Define(
            "audit",
            "Test one module under its datasheet's own conditions, with the limits that production leaves out.",
            async call =>
            {
                var recipe = call.Recipe(recipeOption) is { Audit.Count: > 0 } known
                    ? known with
                    {
                        Sequence = known.Audit,
                    }
                    : throw new InputException($"{call.Get(recipeOption)}: the recipe has no 'audit' sequence");
                var inputs = new AuditInputs(
                    call.Get(temperature),
                    call.Get(humidity) is >= 0 and <= 100 and var percent
                        ? percent
                        : throw new InputException("--humidity must be from 0 to 100"),
                    call.Get(response) is { } light ? Photodiode(light) : null,
                    call.Get(angles) is { } table
                        ? AngleTable.Read(
                            table,
                            recipe.Optics.ViewingContrast
                                ?? throw new InputException("--angles needs optics.viewingContrast in the recipe")
                        )
                        : null,
                    call.Get(logic) is { } levels ? Waveform.Read(levels) : null
                );
                var order = new RunOrder(call.Get(serial)!.Trim(), Purpose: Purpose.Audit, Operator: call.Get(person));
                return await RunCommand.TestAsync(call, recipe, order, call.Get(simulate), null, rig =>
                    rig with
                    {
                        Audit = inputs,
                    }
                );
            },
            recipeOption,
            serial,
            temperature,
            humidity,
            response,
            angles,
            logic,
            person,
            simulate
        );
    }

    private static Waveform Photodiode(string path) =>
        Waveform.Read(path) is var waveform
        && waveform.EdgeMs(rising: true) is not null
        && waveform.EdgeMs(rising: false) is not null
            ? waveform
            : throw new InputException($"{path}: the waveform needs a whole rise and a whole fall");
}
