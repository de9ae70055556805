namespace TestStation.Sequencer;

internal enum RetryState
{
    /// <summary>No retry has followed it.</summary>
    Latest,

    /// <summary>A retry has followed it. Whatever fault or doubt it saw still counts.</summary>
    Retried,

    /// <summary>It failed, and then a retry that the recipe allows after a failure passed. Its doubts still count.</summary>
    Excused,
}

/// <summary>One attempt, with all that it found.</summary>
/// <param name="Context">None for a clean-up, and for a step that never began.</param>
internal sealed record AttemptRecord(Attempt Attempt, StepContext? Context)
{
    public RetryState State { get; init; }

    /// <summary>Of this attempt's defects alone.</summary>
    public Grade Grade { get; } = Context?.Grade ?? StepContext.NoDefects;

    public IEnumerable<Violation> FailedLimits =>
        Attempt.Measurements.Select(measurement => measurement.Violation).OfType<Violation>();

    /// <summary>What it showed of the module, whatever became of the bench.</summary>
    public Verdict Found => FailedLimits.Any() ? Verdict.Fail : Grade.Verdict;

    /// <summary>Whether this one found, at the same step, all that the earlier one did.</summary>
    public bool Repeats(AttemptRecord earlier)
    {
        var rules = FailedLimits.Select(violation => violation.Rule).ToHashSet();
        return Attempt.Step == earlier.Attempt.Step
            && Grade.Verdict >= earlier.Grade.Verdict
            && earlier.FailedLimits.All(violation => rules.Contains(violation.Rule));
    }
}
