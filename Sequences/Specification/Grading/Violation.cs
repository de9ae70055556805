namespace TestStation.Specification;

/// <summary>A rule of the recipe that a module breaks.</summary>
/// <param name="Rule">The recipe's table or limit, such as <c>spot.spacing</c>.</param>
/// <param name="Finding">In an operator's words, ending with the datasheet's section.</param>
public sealed partial record Violation(Severity Severity, string Rule, Message Finding)
{
    /// <summary>Measuring uncertainty, or dust, leaves open whether the rule is broken.</summary>
    public bool Doubtful { get; init; }

    /// <summary>The defects concerned, by their numbers from 1.</summary>
    public IReadOnlyList<int> Defects { get; init; } = [];

    /// <summary>Proven ones first, and among those the major ones.</summary>
    internal static IReadOnlyList<Violation> WorstFirst(IEnumerable<Violation> violations) =>
        [.. violations.OrderBy(violation => violation.Doubtful).ThenByDescending(violation => violation.Severity)];

    internal static Violation Of(Rule rule, string name, Message finding, IEnumerable<int> defects) =>
        new(rule.Severity, name, finding) { Defects = [.. defects.Distinct().Order()] };
}
