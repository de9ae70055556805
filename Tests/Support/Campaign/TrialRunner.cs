using TestStation.Quality;
using TestStation.Records;
using TestStation.Station;

namespace TestStation.Support;

/// <summary>
/// Carries one trial out: in one lot, a harmed run, a sound one of another module, and a retest of the first; and a check
/// of each of the station's promises.
/// </summary>
internal sealed class TrialRunner(TrialStation station, TrialPlan plan, Random random)
{
    /// <summary>The harmed module and the next. So small a lot is sampled whole, and allows no fault.</summary>
    private const int LotSize = 2;

    private readonly HarmInjector injector = new(station, plan, random);
    private readonly List<string> breaches = [];
    private bool hasStepFailed;

    public async Task<Trial> RunAsync()
    {
        station.OpenLot(plan.Lot, LotSize);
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
        var lot = await CheckLotAsync(end);
        CheckRecords();
        return new Trial(plan.Number, plan.Harm, plan.Step.Name, injector.Detail, end.ToString(), lot, breaches);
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

            var listener = injector.CountFromPreviousStep();
            return await station.TestAsync(
                plan.Serial,
                plan.Lot,
                listener with
                {
                    Ended = listener.Ended + NoteFailure,
                }
            );
        }
        finally
        {
            station.Proxy.Intercept = null;
        }
    }

    private void NoteFailure(Attempt attempt) => hasStepFailed |= attempt.Verdict == Verdict.Fail;

    private async Task<RunEnd> RunInOwnProcessAsync()
    {
        using var process = station.StartTest(plan.Serial, plan.Lot);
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
            await station.TestAsync("REFUSED", plan.Lot);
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
        var end = await station.TestAsync($"N{plan.Number}", plan.Lot);
        var endedWell = end is { Verdict: Verdict.Pass, Warned: false } && !station.AnyOutputOn;

        var latest = station.Runs.Latest(new RunFilter(), 1)[0];
        var cause = station.Runs.Find(latest.Id)!.Result.Cause;
        Require(endedWell, $"the next run did not pass: {cause}");
    }

    /// <summary>The module is tested again with its fault gone, as one that comes and goes would be.</summary>
    private async Task<Disposition> CheckLotAsync(RunEnd end)
    {
        var harmed = station.Runs.List(new RunFilter(plan.Serial))[0];
        var isAcceptedEarly = station.Lots.Get(plan.Lot).Disposition == Disposition.Accepted;
        Require(!isAcceptedEarly || harmed.Verdict == Verdict.Pass, "a lot was accepted without the module's pass");

        var retest = await station.TestAsync(plan.Serial, plan.Lot);
        Require(retest.Verdict == Verdict.Pass, "the retest did not pass");

        var status = station.StatusOf(plan.Serial);
        var disposition = CloseLot();

        // The records come last, since they are what is on trial.
        var showedFault =
            hasStepFailed || plan.Step.FollowsFault || end.Verdict == Verdict.Fail || harmed.CountsAs == Verdict.Fail;
        if (showedFault && !plan.IsGoodModule)
        {
            Require(status == ModuleStatus.Hold, $"a module that showed a fault is {status.Name()}");
            Require(disposition == Disposition.Rejected, $"a lot with a fault is {disposition.Name()}");
        }
        else
        {
            Require(status == ModuleStatus.Pass, $"a module with nothing against it is {status.Name()}");
            Require(disposition == Disposition.Accepted, $"a lot with nothing against it is {disposition.Name()}");
        }

        return disposition;
    }

    private Disposition CloseLot()
    {
        var isDecided = station.Lots.Get(plan.Lot).Disposition != Disposition.Open;
        return isDecided ? station.Lots.Close(plan.Lot).Disposition : Disposition.Open;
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
