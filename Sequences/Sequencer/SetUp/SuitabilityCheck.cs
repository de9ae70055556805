namespace TestStation.Sequencer;

/// <summary>The rules that a bench must meet for one recipe.</summary>
internal sealed class SuitabilityCheck(Recipe recipe, Bench bench)
{
    // The usual rule for gauges: ten steps across the tolerance.
    private const int LeastSteps = 10;

    // Lets a gauge pass that has exactly ten steps, whatever converting units has left in the last digit.
    private const double RoundingSlack = 1e-9;

    // As a share of the backlight's current.
    private const double MostLedError = 0.1;

    private const double MilliampsPerAmp = 1e3;
    private const double MicroampsPerAmp = 1e6;

    private readonly List<StepPlan> steps = [.. StepPlan.Leaves(recipe.Sequence)];

    public List<Message> FindObstacles()
    {
        // The other rules need the instruments and the wiring that these ask for.
        List<Message> missing = [.. MissingInstruments(), .. UnwiredRails()];
        if (missing.Count > 0 || !bench.Has(Roles.Supply))
        {
            return missing;
        }

        Message?[] inaccuracies =
        [
            CoarseReading(SupplyCurrentStep.Current, recipe.DisplayRails(), MilliampsPerAmp),
            CoarseReading(TouchCurrentsStep.NormalCurrent, recipe.TouchRails(), MilliampsPerAmp),
            CoarseReading(TouchCurrentsStep.SleepCurrent, recipe.TouchRails(), MicroampsPerAmp),
            LooseBacklightCurrent(),
        ];
        return [.. SharedChannels(), .. inaccuracies.OfType<Message>()];
    }

    /// <summary>
    /// A current with only a maximum has all the way from zero; one with only a minimum, as much again.
    /// </summary>
    private static double? ToleranceOf(Limit limit) => limit.Max is double max ? max - (limit.Min ?? 0) : limit.Min;

    private bool Runs(StepKind kind) => steps.Exists(step => step.Kind == kind);

    private IEnumerable<Message> MissingInstruments() =>
        NeededRoles().Distinct().Where(role => !bench.Has(role)).Select(SuitabilityMessages.NoInstrument);

    private IEnumerable<string> NeededRoles()
    {
        if (Runs(StepKind.SafeState))
        {
            yield return Roles.Supply;
        }

        if (Runs(StepKind.Backlight) && !bench.HasBacklight)
        {
            yield return Roles.Backlight;
        }

        if (Runs(StepKind.Reset) || Runs(StepKind.TouchIdentity))
        {
            yield return Roles.Panel;
        }

        if (Runs(StepKind.Inspect))
        {
            yield return Roles.Camera;
        }

        if (Runs(StepKind.Photometry))
        {
            yield return Roles.ColorMeter;
        }

        foreach (var query in steps.Select(step => step.Query).OfType<QueryPlan>())
        {
            yield return query.Instrument;
        }
    }

    private IEnumerable<Message> UnwiredRails() =>
        recipe.Rails.Where(rail => !bench.Settings.Rails.ContainsKey(rail.Name)).Select(SuitabilityMessages.Unwired);

    private IEnumerable<Message> SharedChannels()
    {
        var loads = recipe
            .Rails.Select(rail => new Load(Message.Verbatim(rail.Name), bench.Wiring(rail.Name).Channel))
            .ToList();
        if (bench.Settings.BacklightChannel is int channel && !bench.Has(Roles.Backlight))
        {
            loads.Add(new Load(SuitabilityMessages.TheBacklight, channel));
        }

        return loads
            .GroupBy(load => load.Channel, load => load.Name)
            .Where(names => names.Count() > 1)
            .Select(names => SuitabilityMessages.SharedChannel(names, channel: names.Key));
    }

    /// <summary>Only a supply's channel is in question: a source meter sets its current finely.</summary>
    private Message? LooseBacklightCurrent()
    {
        if (!Runs(StepKind.Backlight) || bench.Settings.BacklightChannel is null)
        {
            return null;
        }

        var role = bench.Has(Roles.Backlight) ? Roles.Backlight : Roles.Supply;
        if (bench.ProfileOf(role) is not { } source)
        {
            return null;
        }

        var currentMa = recipe.Backlight.CurrentMa;
        var errorMa = MilliampsPerAmp * source.CurrentSettingAccuracy.At(currentMa / MilliampsPerAmp);
        return errorMa > MostLedError * currentMa ? SuitabilityMessages.TooLoose(source, errorMa, currentMa) : null;
    }

    /// <param name="name">A current that is the sum over these rails.</param>
    /// <param name="unitsPerAmp">Of the unit that its limit is in.</param>
    private Message? CoarseReading(string name, IEnumerable<Rail> rails, double unitsPerAmp)
    {
        if (!Runs(Quantities.ByName[name].MeasuredBy!.Value) || !recipe.Limits.TryGetValue(name, out var limit))
        {
            return null;
        }

        var ampsAtLimit = (limit.Max ?? limit.Min ?? 0) / unitsPerAmp;
        var gauges = rails.Select(rail => GaugeOn(rail, ampsAtLimit)).ToList();
        var error = unitsPerAmp * gauges.Sum(gauge => gauge.ErrorAmps);
        var isTooCoarse = error * LeastSteps > ToleranceOf(limit) + RoundingSlack;
        if (!isTooCoarse)
        {
            return null;
        }

        var worst = gauges.MaxBy(gauge => gauge.ErrorAmps)!;
        var shown = Figures.Show(unitsPerAmp * worst.ErrorAmps, limit.Unit);
        return worst.ErrorAmps > worst.Profile.CurrentStepAmps
            ? SuitabilityMessages.TooInaccurate(worst.Profile, shown, limit, name, worst.Rail)
            : SuitabilityMessages.TooCoarse(worst.Profile, shown, limit, name, worst.Rail);
    }

    private Gauge GaugeOn(Rail rail, double amps)
    {
        var profile = bench.ProfileOf(bench.Wiring(rail.Name).Meter ?? Roles.Supply)!;
        return new Gauge(rail, profile, profile.ReadingErrorAt(amps));
    }

    private sealed record Load(Message Name, int Channel);

    /// <summary>The instrument that reads a rail's current.</summary>
    private sealed record Gauge(Rail Rail, Profile Profile, double ErrorAmps);
}
