using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Visa;
using TestStation.Vision;

namespace TestStation.Station;

internal static class CalibrateCommand
{
    public static Command Build(Cli cli)
    {
        var recipeOption = Options.Recipe(required: false);
        Option<bool> simulate = new("--simulate") { Description = "Calibrate a simulated camera." };
        Option<string> from = new("--from")
        {
            Description = "Take dark and flat frames from this folder, not from the camera.",
            HelpName = "dir",
        };
        Option<string> module = new("--module")
        {
            Description = "With --from: a capture of a good module, with the meter's readings in meter.csv.",
            HelpName = "dir",
        };
        return cli.Define(
            "calibrate",
            "Take dark and flat frames, and tie the camera to the colour meter.",
            async call =>
            {
                if (call.Get(from) is null ? call.Get(module) is not null : call.Get(simulate))
                {
                    throw new InputException("--module goes with --from, and --simulate without it");
                }
                Recipe Part() =>
                    call.Get(recipeOption) is null
                        ? throw new InputException("--recipe must name the part of the good module that is measured")
                        : call.Recipe(recipeOption);
                using var workplace = call.Get(from) is null
                    ? call.Workplace(Part(), call.Get(simulate), calibrated: false)
                    : null;
                using var calibration = call.Get(from) is { } frames
                    ? Import(call, frames, call.Get(module) is { } capture ? (capture, Part()) : null)
                    : await TakeAsync(call.Site, workplace!, call.TakeOverStopping());
                var (folder, info) = (new CalibrationShelf(call.DataFolder).Add(calibration), calibration.Info!);
                var validUntil = info.TakenAt.AddDays(call.Settings.Bench.Camera.CalibrationDays);
                call.Terminal.Result(
                    new
                    {
                        calibration = folder,
                        info.TakenAt,
                        validUntil,
                        info.Simulated,
                        info.Meter?.LuminanceScale,
                        info.Meter?.ColorMatrix,
                    },
                    () =>
                    {
                        call.Terminal.Say(
                            $"Calibration stored in {folder}; it holds until {validUntil.ToLocalTime():yyyy-MM-dd}."
                        );
                        call.Terminal.Say(
                            info.Meter switch
                            {
                                null =>
                                    "It has dark and flat frames only. Tying it to the colour meter takes a good module whose exposure is known.",
                                { ColorMatrix: null } tie =>
                                    $"Luminance is tied to the meter for {tie.Part}. A mono camera has no colour matrix.",
                                var tie => $"Luminance and colour are tied to the meter for {tie.Part}.",
                            }
                        );
                    }
                );
                return Exit.Done;
            },
            recipeOption,
            simulate,
            from,
            module
        );
    }

    /// <summary>The workplace's operator is asked to set each scene.</summary>
    public static async Task<Calibration> TakeAsync(Site site, Workplace workplace, CancellationToken stop)
    {
        var (recipe, bench, person, _) = workplace.Rig;
        async Task ArrangeAsync(CalibrationScene scene, CancellationToken cancel)
        {
            var request = scene switch
            {
                CalibrationScene.Capped => "Cap the lens.",
                CalibrationScene.Flat => "Uncap the lens, and lay an even light in the nest, filling the view.",
                _ =>
                    $"Take the light away, and connect a good {recipe.Part} in the nest, with the colour meter on its centre.",
            };
            if (bench.Settings.Simulated)
            {
                await bench.Session(Roles.Camera).CommandAsync($"SIM:SCEN {scene}", cancel);
            }
            else if (!await person.AskAsync($"{request} Ready?", cancel))
            {
                throw new BenchException("The calibration was given up; nothing was stored");
            }
        }
        var (calibration, exposures) = await Calibrator.TakeAsync(workplace.Rig, ArrangeAsync, stop);
        Benches.KeepExposures(site.DataFolder, recipe, workplace.IsSimulated, exposures);
        return calibration;
    }

    private static Calibration Import(Call call, string frames, (string Folder, Recipe Recipe)? module)
    {
        var readings = module is null
            ? null
            : MeterTable.Read(Path.Combine(module.Value.Folder, "meter.csv"), MeterTie.Patterns);
        var calibration = Calibration.Load(frames);
        calibration.Check();
        calibration.Info = new CalibrationInfo(calibration.Info?.TakenAt ?? call.Time.GetUtcNow())
        {
            Simulated = calibration.Info?.Simulated ?? call.Settings.Bench.Simulated,
        };
        if (module is var (folder, recipe))
        {
            using var capture = Capture.Load(folder);
            var seen = CaptureInspector.Inspect(capture, recipe, calibration).Luminance
                ?? throw new CaptureException($"{folder}: the module shows no proper picture; capture a good one");
            calibration.Info = calibration.Info with { Meter = MeterTie.Between(recipe.Part, seen, readings!) };
        }
        return calibration;
    }
}
