using TestStation.Records;
using TestStation.Station;

namespace TestStation.Support;

/// <summary>
/// Carries one trial out: a harmed run, then a sound one, and a check of each of the station's promises.
/// </summary>
internal sealed class TrialRunner(TrialStation station, TrialPlan plan, Random random)
{
    private readonly HarmInjector injector = new(station, plan, random);
    private readonly List<string> breaches = [];

    public async Task<Trial> RunAsync()
    {
        var end = await RunHarmedAsync();
        var wasLeftOn = station.AnyOutputOn;
        CheckVerdict(end);
        CheckPower(end, wasLeftOn);
        CheckRunIsOnRecord();
        if (station.Storage.IsDiskFull)
        {
            await CheckFullDiskRefusesRunAsync();
        }

        station.Storage.Mend();

        // After the other half of the kills, it is the next run that finds the bench live.
        if (plan.Harm == Harm.Kill && plan.Number % 2 == 0)
        {
            await CheckSafeSwitchesOffAsync();
        }

        await CheckNextRunPassesAsync();
        CheckRecords();
        return new Trial(plan.Number, plan.Harm, plan.Step.Name, injector.Detail, end.ToString(), breaches);
    }

    private async Task<RunEnd> RunHarmedAsync()
    {
        station.LoadModule(plan.Module);
        station.Proxy.ResetCount();
        station.Proxy.Intercept = injector.Intercept;
        try
        {
            if (plan.IsSignal)
            {
                return await RunInOwnProcessAsync();
            }

            return await station.TestAsync(plan.Serial, injector.CountFromPreviousStep());
        }
        finally
        {
            station.Proxy.Intercept = null;
        }
    }

    private async Task<RunEnd> RunInOwnProcessAsync()
    {
        using var process = station.StartTest(plan.Serial);
        injector.Target = process;
        var end = await station.WaitForEndAsync(process);

        var exitedByVerdict = end.Verdict is Verdict verdict && process.ExitCode == Exit.For(verdict);
        Require(exitedByVerdict || plan.Harm == Harm.Kill, $"it exited with {process.ExitCode}");
        return end;
    }

    private void CheckVerdict(RunEnd end)
    {
        if (plan.IsGoodModule)
        {
            Require(end.Verdict is not (Verdict.Fail or Verdict.Review), "a good module was blamed");
        }
        else
        {
            Require(end.Verdict != Verdict.Pass, "a false pass");
        }
    }

    /// <summary>A killed process can switch nothing off. Nor can one without its supply, but it must say so.</summary>
    private void CheckPower(RunEnd end, bool wasLeftOn)
    {
        var isExcused = plan.Harm == Harm.Kill || (plan.Harm == Harm.LoseSupply && end.Warned);
        Require(!wasLeftOn || isExcused, "an output was left on");
    }

    private void CheckRunIsOnRecord() =>
        Require(station.Runs.List(new RunFilter(plan.Serial)).Count == 1, "the run is not on record");

    private async Task CheckFullDiskRefusesRunAsync()
    {
        var sentBefore = station.Proxy.Count;
        var wasRefused = false;
        try
        {
            await station.TestAsync("REFUSED");
        }
        catch (Exception e)
        {
            wasRefused = e is RecordsException;
        }

        Require(wasRefused && station.Proxy.Count == sentBefore, "a run began on a full disk");
    }

    private async Task CheckSafeSwitchesOffAsync()
    {
        var safe = await station.RunSafeCommandAsync();
        Require(safe.ExitCode == 0 && !station.AnyOutputOn, "'safe' did not switch off");
    }

    private async Task CheckNextRunPassesAsync()
    {
        station.LoadModule(fault: null);
        var end = await station.TestAsync($"N{plan.Number}");
        var endedWell = end is { Verdict: Verdict.Pass, Warned: false } && !station.AnyOutputOn;

        var latest = station.Runs.Latest(new RunFilter(), 1)[0];
        var cause = station.Runs.Find(latest.Id)!.Result.Cause;
        Require(endedWell, $"the next run did not pass: {cause}");
    }

    /// <summary>Of all trials so far, since a later harm must not undo an earlier record.</summary>
    private void CheckRecords()
    {
        var stored = station.Runs.List().ToDictionary(run => run.Id);
        var allAreKept = station.ShownVerdicts.All(shown =>
            stored.GetValueOrDefault(shown.Key)?.Verdict == shown.Value
        );
        Require(allAreKept, "a verdict that was shown is not on record");
        Require(stored.Values.All(run => run.FinishedAt is not null), "a broken run was not marked aborted");
    }

    private void Require(bool holds, string breach)
    {
        if (!holds)
        {
            breaches.Add(breach);
        }
    }
}
