namespace TestStation.Specification;

/// <summary>From best to worst; a run takes the worst of its parts.</summary>
public enum Verdict
{
    Pass,
    Review,
    Fail,
    Error,
    Aborted,
}

/// <param name="Rule">The recipe's table or limit, such as <c>spot.spacing</c>.</param>
/// <param name="Finding">In an operator's words, ending with the datasheet's section.</param>
public sealed partial record Violation(Severity Severity, string Rule, Message Finding)
{
    /// <summary>Measuring uncertainty leaves open whether the rule is broken.</summary>
    public bool Doubtful { get; init; }

    /// <summary>The defects concerned, by their numbers from 1.</summary>
    public IReadOnlyList<int> Defects { get; init; } = [];

    internal static Violation Of(Rule rule, string name, string finding, IEnumerable<int> defects) =>
        new(rule.Severity, name, $"{finding}, {rule.Basis}") { Defects = [.. defects.Distinct().Order()] };
}

/// <param name="Explanation">Which band it counted in, or why it did not count.</param>
public sealed partial record GradedDefect(int Number, Defect Defect, Zone Zone, bool Counted, Message Explanation);

public sealed record Grade(IReadOnlyList<GradedDefect> Defects, IReadOnlyList<Violation> Violations)
{
    public Verdict Verdict => VerdictOf(Violations);

    internal static Verdict VerdictOf(IEnumerable<Violation> violations) =>
        violations
            .Select(violation => violation.Doubtful ? Verdict.Review : Verdict.Fail)
            .DefaultIfEmpty(Verdict.Pass)
            .Max();
}
