namespace TestStation.Reports.Tests.Histories;

/// <summary>
/// The rules of statuses and lots, as the manual gives them. It uses none of the product's, and must stay that way.
/// </summary>
/// <param name="runs">All that QA can know of, in any lot or none.</param>
internal sealed class Model(IReadOnlyList<Run> runs, Delivery lot)
{
    public IEnumerable<int> Kept => lot.Units.Except(lot.TakenOut);

    public IEnumerable<int> AwaitingWaiver => lot.Units.Where(unit => NeedsWaiver(unit) && !IsWaived(unit));

    public bool HasFindings => lot.Runs.Exists(run => !run.IsVoided && IsInDoubt(run)) || lot.Units.Exists(IsFaulty);

    public string StatusOf(int unit)
    {
        if (RunsOf(unit).Any(run => run.HasFault && !HasPassedSince(run)))
        {
            return "fail";
        }

        if (UnclearedFaultsOf(unit).Any() || HasDoubt(unit))
        {
            return "hold";
        }

        return RunsOf(unit).Any(GotThrough) ? "pass" : "untested";
    }

    public string Disposition()
    {
        if (lot.Plans.Any(plan => FaultsInSample(plan) > plan.Accept))
        {
            return "rejected";
        }

        var isSampled = lot.IsOpened && lot.Plans.All(plan => SampleOf(plan).Count() >= plan.SampleSize);
        var isSettled = !lot.IsHeld && !Kept.Any(KeepsLotOpen) && !AwaitingWaiver.Any();
        return isSampled && isSettled ? "accepted" : "open";
    }

    public int FaultsInSample(Plan plan) => SampleOf(plan).Count(unit => CountsAs(unit, plan.Class));

    public IEnumerable<int> SampleOf(Plan plan) => Kept.Where(unit => PlaceOf(unit) < plan.SampleSize);

    public IEnumerable<Run> RunsOf(int unit) => runs.Where(run => run.Unit == unit && !run.IsVoided);

    public IEnumerable<Run> UnclearedFaultsOf(int unit) => RunsOf(unit).Where(run => run.HasFault && !run.IsReworked);

    public bool IsInDoubt(Run run) =>
        run.Look == Look.Doubt || (run.Look == Look.Dust && !HasPassedAfter(run, run.Number));

    /// <summary>After a minor fault in a run that did not finish, a major one may have gone unseen.</summary>
    public bool HasResult(int unit) =>
        CountsAs(unit, Severity.Major) || RunsOf(unit).Any(run => IsInLot(run) && run.Ending == Ending.Finished);

    public Severity WorstOf(int unit) => IsKnownToHave(unit, Severity.Major) ? Severity.Major : Severity.Minor;

    private static bool GotThrough(Run run) => run.Ending == Ending.Finished && !run.HasFault;

    private bool IsInLot(Run run) => lot.Runs.Contains(run);

    private bool HasPassedAfter(Run run, int number) =>
        RunsOf(run.Unit).Any(later => later.Number > number && GotThrough(later));

    private bool HasPassedSince(Run fault) => HasPassedAfter(fault, fault.UpheldUpTo ?? fault.Number);

    private bool HasDoubt(int unit) => RunsOf(unit).Any(IsInDoubt);

    /// <summary>The worst that the lot has seen, which no rework undoes; and what QA has upheld from outside it.</summary>
    private bool CountsAs(int unit, Severity severity) =>
        RunsOf(unit)
            .Any(run => run.Has(severity) && (IsInLot(run) || run is { UpheldUpTo: not null, IsReworked: false }));

    private bool IsFaulty(int unit) => CountsAs(unit, Severity.Major) || CountsAs(unit, Severity.Minor);

    private bool IsKnownToHave(int unit, Severity severity) =>
        CountsAs(unit, severity)
        || RunsOf(unit).Any(run => run.Has(severity) && !(run.IsReworked && HasPassedSince(run)));

    private bool KeepsLotOpen(int unit)
    {
        var isUnderWay = lot.Runs.Exists(run => run.Unit == unit && run.IsUnderWay);
        var hasUncountedFault = lot.Plans.Any(plan => IsKnownToHave(unit, plan.Class) && !CountsAs(unit, plan.Class));

        // The doubts of these histories are all on minor defects.
        var mayBeWorse = HasDoubt(unit) && !CountsAs(unit, Severity.Minor);
        return isUnderWay || !HasResult(unit) || StatusOf(unit) == "hold" || hasUncountedFault || mayBeWorse;
    }

    private bool NeedsWaiver(int unit)
    {
        if (lot.TakenOut.Contains(unit))
        {
            return IsKnownToHave(unit, Severity.Major) || IsKnownToHave(unit, Severity.Minor) || HasDoubt(unit);
        }

        var isBeyondSample = lot.Plans.Any(plan => plan.Class == Severity.Major && !SampleOf(plan).Contains(unit));
        return isBeyondSample && CountsAs(unit, Severity.Major);
    }

    /// <summary>QA's word on a lesser defect says nothing of a major one.</summary>
    private bool IsWaived(int unit) =>
        lot.Waived.TryGetValue(unit, out var waived) && (waived == Severity.Major || WorstOf(unit) == Severity.Minor);

    private int? PlaceOf(int unit)
    {
        if (lot.Drawn is not null)
        {
            return lot.Drawn.Contains(unit) ? lot.Drawn.IndexOf(unit) : null;
        }

        return TurnOf(unit) - lot.TakenOut.Count(gone => TurnOf(gone) < TurnOf(unit));
    }

    private int TurnOf(int unit) => lot.Runs.Where(run => run.Unit == unit).Min(run => run.Turn);
}
