namespace TestStation.Quality;

/// <summary>All the runs of one module. Its status is worked out here, and nowhere else.</summary>
internal sealed class ModuleHistory(IEnumerable<Evidence> allRuns)
{
    private readonly List<Evidence> runs = [.. allRuns.Where(run => !run.IsVoided)];

    /// <summary>The runs with a fault that QA has neither voided nor recorded as reworked.</summary>
    public IEnumerable<Evidence> UnclearedFaults => runs.Where(run => run.Faults.Any && !run.IsReworked);

    public ModuleStanding Judge() =>
        Decide() with
        {
            HasUnclearedFault = UnclearedFaults.Any(),
            Faults = DefectClasses.Union(runs.Where(HasStandingFault).Select(run => run.Faults)),
            Doubts = DefectClasses.Union(runs.Select(OpenDoubtsOf)),
        };

    public DefectClasses OpenDoubtsOf(Evidence run)
    {
        if (run.IsVoided)
        {
            return DefectClasses.None;
        }

        // Under the same recipe, since another might not look at the glass at all.
        var wasLookedAtAgain = runs.Exists(later =>
            later.GotThrough && later.RecipeHash == run.RecipeHash && later.IsAfter(run)
        );
        return wasLookedAtAgain ? run.Doubts : run.Doubts.With(run.DustDoubts);
    }

    private static bool Follows(Evidence run, Evidence fault)
    {
        if (!run.GotThrough || run.StartedAt <= fault.UpheldUntil)
        {
            return false;
        }

        // A run that passed on a retry follows its own first attempt.
        return run.RunId == fault.RunId || run.IsAfter(fault);
    }

    private ModuleStanding Decide()
    {
        if (runs.FindLast(run => run.Faults.Any && !WasRetested(run)) is { } failure)
        {
            return new ModuleStanding(ModuleStatus.Fail, StatusMessages.Failed(failure), failure.RunId);
        }

        if (UnclearedFaults.FirstOrDefault() is { } fault)
        {
            return new ModuleStanding(ModuleStatus.Hold, StatusMessages.PassedAfterFault(fault), fault.RunId);
        }

        if (runs.Find(run => run.Doubts.Any) is { } doubtful)
        {
            return new ModuleStanding(ModuleStatus.Hold, StatusMessages.AwaitsReview(doubtful), doubtful.RunId);
        }

        if (runs.Find(run => OpenDoubtsOf(run).Any) is { } dusty)
        {
            return new ModuleStanding(ModuleStatus.Hold, StatusMessages.Dusty, dusty.RunId) { NeedsOnlyWiping = true };
        }

        if (runs.FindLast(run => run.IsProduction && run.Verdict == Verdict.Pass) is { } pass)
        {
            var wasReworked = runs.Exists(run => run.Faults.Any);
            return new ModuleStanding(ModuleStatus.Pass, StatusMessages.Passed(pass, wasReworked), pass.RunId);
        }

        return new ModuleStanding(ModuleStatus.Untested, StatusMessages.Untested, RunId: null);
    }

    private bool WasRetested(Evidence fault) => runs.Exists(run => Follows(run, fault));

    /// <summary>A repair proves nothing until the module has been tested after its fault.</summary>
    private bool HasStandingFault(Evidence run) => !run.IsReworked || !WasRetested(run);
}
