namespace TestStation.Documents;

/// <summary>What a run's verdict alone does not tell, for reports and exports alike.</summary>
internal static class RunFindings
{
    /// <returns>The module's status, if the run passed and the module still may not ship.</returns>
    public static ModuleStanding? OverrulingStatus(this StoredRun run) =>
        run is { Summary.Verdict: Verdict.Pass, Module.Status: ModuleStatus.Hold or ModuleStatus.Fail }
            ? run.Module
            : null;

    /// <summary>It was stopped, or the bench failed, before it reached a verdict on its module.</summary>
    public static bool IsUnfinished(this RunSummary run) => run.Verdict is Verdict.Error or Verdict.Aborted;

    /// <summary>What it proved, however it ended.</summary>
    public static List<Violation> Faults(this StoredRun run) =>
        [.. run.Result.Violations.Where(violation => !violation.Doubtful)];
}
