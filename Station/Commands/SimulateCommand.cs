using System.Text.Json;
using TestStation.Simulator;

namespace TestStation.Station;

internal static class SimulateCommand
{
    public static Command Build(Cli cli)
    {
        var (recipeOption, fault) = (Options.Recipe(), RunCommand.FaultOption());
        Option<string> config = new("--write-config")
        {
            Description = "Write settings with which 'run --config' uses this bench.",
            HelpName = "file",
        };
        Option<string[]> models = new("--model")
        {
            Description = $"An instrument to simulate in its role: {string.Join(", ", BenchModels.Names)}.",
            HelpName = "name",
        };
        return cli.Define(
            "simulate",
            "Run a simulated bench on loopback until stopped.",
            async call =>
            {
                var recipe = call.Recipe(recipeOption);
                var stop = call.TakeOverStopping();
                using var bench = Simulation.Start(
                    recipe,
                    call.Time,
                    (call.Get(models) ?? []).Aggregate(new BenchModels(), (chosen, name) =>
                        chosen.With(
                            BenchModels.Names.FirstOrDefault(known =>
                                known.Equals(name, StringComparison.OrdinalIgnoreCase)
                            ) ?? throw new InputException(Names.Unknown("model", name, BenchModels.Names))
                        )
                    )
                );
                bench.Load(1, Simulation.FaultNamed(call.Get(fault), recipe));
                var scratch = Directory.CreateTempSubdirectory("teststation-calibration-");
                try
                {
                    if (call.Get(config) is { } file)
                    {
                        using var calibration = Simulation.CalibrationOf(bench, call.Time);
                        calibration.Save(scratch.FullName);
                        Write(
                            Places.ForFile(file),
                            bench.Settings with
                            {
                                Camera = bench.Settings.Camera with { Calibration = scratch.FullName },
                            }
                        );
                    }
                    call.Terminal.Streams.Output.WriteLine(
                        JsonSerializer.Serialize(new { instruments = bench.Settings.Instruments })
                    );
                    call.Terminal.Streams.Error.WriteLine(
                        $"A simulated bench with a {recipe.Part} in its nest is running. Ctrl+C stops it."
                    );
                    await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    return Exit.Done;
                }
                finally
                {
                    scratch.Delete(recursive: true);
                }
            },
            recipeOption,
            config,
            fault,
            models
        );
    }

    private static void Write(string file, Devices.BenchSettings bench)
    {
        if (
            File.Exists(file)
            && UserFile.ReadText(file) is var old
            && old.Contains("\"instruments\"", StringComparison.Ordinal)
            && !old.Contains("\"simulated\": true", StringComparison.Ordinal)
        )
        {
            throw new InputException(
                $"{file}: this holds a real bench's settings, and is left as it is; give another name"
            );
        }
        Documents.Draft.Save(file, JsonSerializer.Serialize(new { bench }, JsonFile.Options) + "\n");
    }
}
