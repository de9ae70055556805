namespace TestStation.Specification;

/// <summary>Reads the keys that say where a figure comes from. No limit may go without them.</summary>
internal static class Provenance
{
    /// <summary>A block with these keys, besides <c>source</c> and <c>assumed</c>, one of which it must have.</summary>
    public static Node Sourced(this Node node, params IReadOnlyCollection<string> keys)
    {
        node.Only([.. keys, "source", "assumed"]).Basis();
        return node;
    }

    /// <param name="assumedAbove">The reason, where a whole block is borrowed from another datasheet.</param>
    public static Basis Basis(this Node node, string? assumedAbove = null)
    {
        var basis = new Basis(node.Optional("source")?.Text(), node.Optional("assumed")?.Text() ?? assumedAbove);
        return basis is { Source: null, Assumed: null }
            ? throw node.Error("give the datasheet's section as 'source', or a reason as 'assumed'")
            : basis;
    }

    public static Rule Rule(this Node node, string? assumedAbove = null) =>
        new(node.Optional("severity")?.As<Severity>("severity") ?? Severity.Minor, node.Basis(assumedAbove));

    public static Limit Limit(this Node node, string unit)
    {
        var rule = node.Sourced("min", "typ", "max", "severity").Rule();
        var limit = new Limit(
            node.Optional("min")?.In(unit),
            node.Optional("typ")?.In(unit),
            node.Optional("max")?.In(unit),
            unit,
            rule.Severity,
            rule.Basis
        );
        return limit switch
        {
            { Min: null, Typical: null, Max: null } => throw node.Error("give 'min', 'typ' or 'max'"),
            _ when limit.Min > limit.Max => throw node.Error("'min' is above 'max'"),
            { Typical: double typical } when !limit.Holds(typical) => throw node.Error(
                $"'typ' is not {limit}; check the figures and their units"
            ),
            _ => limit,
        };
    }

    public static IEnumerable<Assumption> Assumptions(this Node node)
    {
        var children = node.Fields?.Values ?? node.Items ?? Enumerable.Empty<Node>();
        return node.Fields?.GetValueOrDefault("assumed") is { } reason
            ? [new(node.Path, reason.Text(), reason.Place), .. children.SelectMany(Assumptions)]
            : children.SelectMany(Assumptions);
    }
}
