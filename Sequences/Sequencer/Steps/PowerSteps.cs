namespace TestStation.Sequencer;

/// <summary>The rails and the backlight.</summary>
internal static class PowerSteps
{
    private const double VoltageTolerance = 0.05;
    private static readonly TimeSpan LongestRise = TimeSpan.FromMilliseconds(150),
        RisePoll = TimeSpan.FromMilliseconds(10);

    /// <summary>Everything off, in the order of a power-down. Channels that the settings do not wire to a rail are left alone.</summary>
    public static List<(string Name, Func<CancellationToken, Task> Action, bool IsOutput)> SafeState(Rig rig)
    {
        var bench = rig.Bench;
        List<(string, Func<CancellationToken, Task>, bool)> actions = [];
        if (bench.HasBacklight)
        {
            actions.Add(("backlight off", cancel => bench.Backlight.SwitchAsync(false, cancel), true));
        }
        if (bench.Has(Roles.Panel))
        {
            actions.Add(("link released", cancel => bench.Panel.ReleaseAsync(cancel), false));
        }
        var rails = rig
            .Recipe.Rails.Select(rail => rail.Name)
            .Reverse()
            .Union(bench.Settings.Rails.Keys)
            .Where(bench.Settings.Rails.ContainsKey);
        foreach (
            var channel in bench.Has(Roles.Supply) ? rails.Select(rail => bench.Wiring(rail).Channel).Distinct() : []
        )
        {
            actions.Add(
                ($"supply channel {channel} off", cancel => bench.Supply.SwitchAsync(channel, false, cancel), true)
            );
        }
        return actions;
    }

    public static Step Prepare(LiveRun run) => new([], async step =>
        {
            var (recipe, bench, _, _) = run.Rig;
            foreach (var (_, action, _) in SafeState(run.Rig))
            {
                await action(step.Cancel);
            }
            foreach (var role in bench.Settings.Instruments.Keys)
            {
                await run.IdentifyAsync(role, step.Cancel);
            }
            if (Suitability.Faults(recipe, bench).FirstOrDefault() is { } fault)
            {
                throw new BenchException(fault);
            }
            step.Notes.AddRange(Suitability.Cautions(bench));
            var supply = bench.Supply;
            foreach (var rail in recipe.Rails)
            {
                await supply.ConfigureAsync(
                    bench.Wiring(rail.Name).Channel,
                    rail.Volts,
                    rail.CurrentLimitMa / 1000,
                    rail.ProtectionVolts,
                    step.Cancel
                );
                await (
                    bench.MeterOn(rail.Name)?.RangeAsync(rail.CurrentLimitMa / 1000, step.Cancel) ?? Task.CompletedTask
                );
            }
            if (bench.HasBacklight)
            {
                await bench.Backlight.ConfigureAsync(
                    recipe.Backlight.CurrentMa / 1000,
                    recipe.Backlight.ComplianceVolts,
                    step.Cancel
                );
            }
        });

    public static Step PowerUp(Rig rig) =>
        new(
            [
                .. rig.Recipe.Rails.SelectMany(rail =>
                    new[]
                    {
                        Step.Flag(
                            $"{rail.Name}-short",
                            $"Short circuit on {rail.Name}",
                            false,
                            rig.Recipe.Criteria.Functional
                        ),
                        Step.Recorded($"{rail.Name}-voltage", $"{rail.Name} voltage", "V"),
                    }
                ),
            ],
            async step =>
            {
                var supply = rig.Bench.Supply;
                foreach (var rail in rig.Recipe.Rails)
                {
                    var channel = rig.Bench.Wiring(rail.Name).Channel;
                    step.Defer($"{rail.Name} off", cancel => supply.SwitchAsync(channel, false, cancel));
                    await supply.SwitchAsync(channel, true, step.Cancel);
                    await rig.WaitAsync(rail.Settle, step.Cancel);
                    var (limiting, volts) = await RiseAsync(rig, channel, rail.Volts, step.Cancel);
                    step.Set($"{rail.Name}-short", limiting);
                    step.Set($"{rail.Name}-voltage", volts);
                    if (limiting)
                    {
                        step.Stop($"{rail.Name} draws its current limit of {rail.CurrentLimitMa} mA");
                        return;
                    }
                    if (!IsNear(volts, rail.Volts))
                    {
                        throw rig
                            .Bench.Session(Roles.Supply)
                            .Fault(
                                $"gives {volts:0.###} V on {rail.Name}, where {rail.Volts} V is set and no current limit is reached"
                            );
                    }
                }
            }
        );

    /// <summary>The display's rails together, on white, where a normally black panel draws most.</summary>
    public static Step SupplyCurrent(Rig rig) => new([Step.Limited(rig.Recipe, "supply-current")], async step =>
        {
            await Patterns.ShowAsync(rig, Pattern.White, step.Cancel);
            var amps = 0.0;
            string[] rails =
            [
                .. rig.Recipe.Rails.Select(rail => rail.Name).Where(rail => rail != rig.Recipe.Touch?.Rail),
            ];
            foreach (var rail in rails)
            {
                amps += await AmpsAsync(rig, rail, step.Cancel);
            }
            await SetCurrentAsync(rig, step, "supply-current", amps * 1000, rails);
        });

    public static Step Backlight(Rig rig) =>
        new(
            [
                Step.Flag("backlight-open", "Backlight open circuit", false, rig.Recipe.Criteria.Functional),
                Step.Limited(rig.Recipe, "backlight-voltage"),
                Step.Limited(rig.Recipe, "backlight-power"),
            ],
            async step =>
            {
                var (source, backlight) = (rig.Bench.Backlight, rig.Recipe.Backlight);
                step.Defer("backlight off", cancel => source.SwitchAsync(false, cancel));
                await source.SwitchAsync(true, step.Cancel);
                await rig.WaitAsync(backlight.Settle, step.Cancel);
                var (volts, open) = await source.MeasureAsync(step.Cancel);
                step.Set("backlight-open", open);
                if (open)
                {
                    step.Stop(
                        $"{backlight.ComplianceVolts} V does not drive {backlight.CurrentMa} mA through the LEDs"
                    );
                    return;
                }
                step.Set("backlight-voltage", volts);
                step.Set("backlight-power", volts * backlight.CurrentMa / 1000);
            }
        );

    /// <summary>From the rail's meter if it has one. A meter that is out of the circuit reads zero, which would pass, so the supply must agree.</summary>
    public static async Task<double> AmpsAsync(Rig rig, string rail, CancellationToken cancel)
    {
        const double SlackAmps = 0.002,
            SlackShare = 0.15;
        var wiring = rig.Bench.Wiring(rail);
        var bySupply = await rig.Bench.Supply.AmpsAsync(wiring.Channel, cancel);
        var amps = rig.Bench.MeterOn(rail) is { } meter ? await meter.AmpsAsync(cancel) : bySupply;
        var slack = Math.Max(SlackAmps, rig.Bench.ProfileOf(Roles.Supply)!.ReadingErrorAt(bySupply));
        return
            amps >= -(wiring.Meter is null ? slack : SlackAmps)
            && Math.Abs(amps - bySupply) <= slack + SlackShare * Math.Abs(bySupply)
            ? amps
            : throw rig
                .Bench.Session(wiring.Meter ?? Roles.Supply)
                .Fault(
                    $"reads {amps * 1000:0.###} mA on {rail}, and the supply {bySupply * 1000:0.###} mA; check the meter's leads and fuse"
                );
    }

    /// <summary>A rail that has tripped reads nothing, and one in current limit reads that limit. Neither is what the module would draw, so neither may pass.</summary>
    public static async Task SetCurrentAsync(
        Rig rig,
        StepContext step,
        string name,
        double value,
        params string[] rails
    )
    {
        var (supply, session, limited) = (rig.Bench.Supply, rig.Bench.Session(Roles.Supply), (string?)null);
        foreach (var rail in rails)
        {
            var channel = rig.Bench.Wiring(rail).Channel;
            limited ??= await supply.IsLimitingAsync(channel, step.Cancel) ? rail : null;
            if (!await supply.IsOnAsync(channel, step.Cancel))
            {
                throw session.Fault($"has switched {rail} off; its protection may have tripped");
            }
        }
        step.Set(name, value);
        if (
            limited is not null
            && !step.Measurements.Any(measurement => measurement.Name == name && measurement.Verdict == Verdict.Fail)
        )
        {
            throw session.Fault(
                $"holds {limited} at its current limit, so {name} cannot be measured; the rail's currentLimit must be above what a module may draw"
            );
        }
    }

    private static bool IsNear(double volts, double set) => Math.Abs(volts / set - 1) <= VoltageTolerance;

    /// <summary>A supply ramps up, limits while it charges the module's capacitors, and refreshes its readings only now and then.</summary>
    private static async Task<(bool Limiting, double Volts)> RiseAsync(
        Rig rig,
        int channel,
        double set,
        CancellationToken cancel
    )
    {
        for (var start = rig.Time.GetTimestamp(); ; await rig.WaitAsync(RisePoll, cancel))
        {
            // Decided before reading, so that a slow supply is not judged by an answer from the start of the rise.
            var isLast = rig.Time.GetElapsedTime(start) >= LongestRise;
            var (limiting, volts) = (
                await rig.Bench.Supply.IsLimitingAsync(channel, cancel),
                await rig.Bench.Supply.VoltsAsync(channel, cancel)
            );
            if (isLast || (!limiting && IsNear(volts, set)))
            {
                return (limiting, volts);
            }
        }
    }
}
