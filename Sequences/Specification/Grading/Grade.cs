namespace TestStation.Specification;

/// <summary>What the grader makes of one module's defects.</summary>
public sealed record Grade(IReadOnlyList<GradedDefect> Defects, IReadOnlyList<Violation> Violations)
{
    public Verdict Verdict => VerdictOf(Violations);

    /// <summary>One proven violation fails a module. Doubtful ones alone send it to review.</summary>
    internal static Verdict VerdictOf(IEnumerable<Violation> violations) =>
        violations
            .Select(violation => violation.Doubtful ? Verdict.Review : Verdict.Fail)
            .DefaultIfEmpty(Verdict.Pass)
            .Max();
}
