namespace TestStation.Sequencer;

/// <summary>Whether the bench, once identified, can do what a recipe asks.</summary>
public static class Suitability
{
    // The usual rule for gauges: ten steps across the tolerance.
    private const int LeastSteps = 10;
    private const double MostLedError = 0.1;

    /// <summary>Each is reason enough not to power a module.</summary>
    public static IEnumerable<string> Faults(Recipe recipe, Bench bench)
    {
        var steps = StepPlan.Leaves(recipe.Sequence).ToList();
        bool Runs(params StepKind[] kinds) => steps.Exists(step => kinds.Contains(step.Kind));
        var needed = new[]
        {
            Runs(StepKind.SafeState) ? Roles.Supply : null,
            Runs(StepKind.Backlight) && !bench.HasBacklight ? Roles.Backlight : null,
            Runs(StepKind.Reset, StepKind.TouchIdentity) ? Roles.Panel : null,
            Runs(StepKind.Inspect) ? Roles.Camera : null,
            Runs(StepKind.Photometry) ? Roles.ColorMeter : null,
        }
            .Concat(steps.Select(step => step.Query?.Instrument))
            .OfType<string>()
            .Distinct();
        List<string> lacks =
        [
            .. needed
                .Where(role => !bench.Has(role))
                .Select(role => $"The settings name no {role}; add bench.instruments.{role}, or use --simulate"),
            .. recipe
                .Rails.Where(rail => !bench.Settings.Rails.ContainsKey(rail.Name))
                .Select(rail =>
                    $"The settings do not say which supply channel feeds {rail.Name}; add bench.rails.{rail.Name}"
                ),
        ];
        return lacks.Count > 0 || !bench.Has(Roles.Supply)
            ? lacks
            :
            [
                .. Clashes(recipe, bench),
                .. TooCoarse(recipe, bench, Runs),
                .. Runs(StepKind.Backlight) ? TooLoose(recipe, bench) : [],
            ];
    }

    /// <summary>What a reader of the results should know.</summary>
    public static IEnumerable<string> Cautions(Bench bench) =>
        bench.ProfileOf(Roles.Supply) is { } supply && !supply.Operations.ContainsKey("protect")
            ? [$"The {supply.Name} has no over-voltage protection."]
            : [];

    private static IEnumerable<string> Clashes(Recipe recipe, Bench bench) =>
        recipe
            .Rails.Select(rail => (rail.Name, bench.Wiring(rail.Name).Channel))
            .Concat(
                bench.Settings.BacklightChannel is int channel && !bench.Has(Roles.Backlight)
                    ? [("the backlight", channel)]
                    : []
            )
            .GroupBy(load => load.Item2, load => load.Item1)
            .Where(loads => loads.Count() > 1)
            .Select(loads =>
                $"The settings wire {string.Join(" and ", loads)} to the same supply channel, {loads.Key}"
            );

    private static IEnumerable<string> TooLoose(Recipe recipe, Bench bench) =>
        bench.Settings.BacklightChannel is not null
        && bench.ProfileOf(bench.Has(Roles.Backlight) ? Roles.Backlight : Roles.Supply) is { } source
        && 1000 * source.CurrentSettingAccuracy.At(recipe.Backlight.CurrentMa / 1000) is var errorMa
        && errorMa > MostLedError * recipe.Backlight.CurrentMa
            ?
            [
                $"The {source.Name} sets its current only to ±{errorMa:0.#} mA, too loose for the backlight's {recipe.Backlight.CurrentMa} mA; use a source meter",
            ]
            : [];

    private static IEnumerable<string> TooCoarse(Recipe recipe, Bench bench, Func<StepKind[], bool> runs)
    {
        var (display, touch) = (
            recipe.Rails.Where(rail => rail.Name != recipe.Touch?.Rail).ToList(),
            recipe.Rails.Where(rail => rail.Name == recipe.Touch?.Rail).ToList()
        );
        foreach (
            var (name, rails, perAmp) in new[]
            {
                ("supply-current", display, 1e3),
                ("touch-current", touch, 1e3),
                ("touch-sleep-current", touch, 1e6),
            }
        )
        {
            var quantity = Quantities.ByName[name];
            var readers = rails.ConvertAll(rail =>
                (rail.Name, Profile: bench.ProfileOf(bench.Wiring(rail.Name).Meter ?? Roles.Supply)!)
            );
            var atAmps =
                (recipe.Limits.GetValueOrDefault(name) is { } bounds ? bounds.Max ?? bounds.Min ?? 0 : 0) / perAmp;
            var error = perAmp * readers.Sum(reader => reader.Profile.ReadingErrorAt(atAmps));
            if (
                runs([quantity.MeasuredBy!.Value])
                && recipe.Limits.GetValueOrDefault(name) is { } limit
                && error * LeastSteps > (limit.Max - (limit.Min ?? 0) ?? limit.Min) + 1e-9
            )
            {
                var worst = readers.MaxBy(reader => reader.Profile.ReadingErrorAt(atAmps));
                var amps = worst.Profile.ReadingErrorAt(atAmps);
                yield return $"The {worst.Profile.Name} reads {(amps > worst.Profile.CurrentStepAmps ? "only to ±" : "in steps of ")}{Figures.Show(perAmp * amps, limit.Unit)}, too coarse for the limit of {limit} on {name}; "
                    + $"put a multimeter in series and name it as bench.rails.{worst.Name}.meter";
            }
        }
    }
}
