namespace TestStation.Documents.LotReports;

/// <summary>A rule that some of a lot's units were proven to break.</summary>
internal sealed record Cause(string Rule, Severity Severity, int Units)
{
    /// <summary>The commonest first.</summary>
    public static List<Cause> Of(Lot lot) =>
        [
            .. lot
                .Units.SelectMany(BrokenRules)
                .CountBy(broken => broken)
                .Select(count => new Cause(count.Key.Rule, count.Key.Severity, count.Value))
                .OrderByDescending(cause => cause.Units)
                .ThenByDescending(cause => cause.Severity),
        ];

    private static IEnumerable<(string Rule, Severity Severity)> BrokenRules(LotUnit unit) =>
        unit
            .Violations.Where(violation => !violation.Doubtful)
            .Select(violation => (violation.Rule, violation.Severity))
            .Distinct();
}
