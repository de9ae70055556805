using TestStation.Sequencer;

namespace TestStation.Station;

internal static class ExposeCommand
{
    public static Command Build(Cli cli)
    {
        var (recipeOption, simulate) = (Options.Recipe(), Options.Simulate());
        return cli.Define(
            "expose",
            "Find and keep each pattern's exposure, with a good module in the nest.",
            async call =>
            {
                var recipe = call.Recipe(recipeOption);
                using var workplace = call.Workplace(recipe, call.Get(simulate), calibrated: false);
                var found = await ExposureFinder.FindAsync(workplace.Rig, call.TakeOverStopping());
                var file = Benches.KeepExposures(call.DataFolder, recipe, workplace.IsSimulated, found);
                call.Terminal.Result(new { exposureMs = found, file }, () =>
                {
                    var set = workplace.Rig.Bench.Settings.Camera.ExposureMs;
                    call.Terminal.Table(
                        ["Pattern", "Exposure", ""],
                        found.Select(one =>
                            new[]
                            {
                                one.Key,
                                $"{one.Value} ms",
                                set.TryGetValue(one.Key, out var own) ? $"the settings' {own} ms goes first" : "",
                            }
                        )
                    );
                    call.Terminal.Say($"Kept in {file}.");
                });
                return Exit.Done;
            },
            recipeOption,
            simulate
        );
    }
}
