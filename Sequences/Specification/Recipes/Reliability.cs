namespace TestStation.Specification;

/// <summary>A datasheet's stress tests, and the rule by which a module comes through one.</summary>
/// <param name="Stresses">Their conditions, by name.</param>
/// <param name="CurrentFactor">The current may not rise above so many times what it was.</param>
/// <param name="LuminanceFactor">The luminance may not fall below this share of what it was.</param>
/// <param name="NewDefects">Kinds that may not appear, however small.</param>
/// <param name="HoldsSpecification">Whether a rule of the recipe that held before must hold afterwards.</param>
public sealed record Reliability(
    IReadOnlyDictionary<string, string> Stresses,
    int Samples,
    string Recovery,
    double? CurrentFactor,
    double? LuminanceFactor,
    IReadOnlyList<DefectKind> NewDefects,
    bool HoldsSpecification,
    Basis Basis
)
{
    /// <summary>Why the module did not come through; nothing, if it did.</summary>
    public IEnumerable<Message> Faults(RunResult before, RunResult after) =>
        Judge(before, after).Select(Message.Stored);

    public IEnumerable<string> Judge(RunResult before, RunResult after)
    {
        static Measurement? Reading(RunResult result, string name) =>
            result.Measurements.FirstOrDefault(measurement => measurement.Name == name);
        foreach (
            var (name, factor, rises) in new[]
            {
                ("supply-current", CurrentFactor, true),
                ("luminance", LuminanceFactor, false),
            }
        )
        {
            if (factor is null || Reading(before, name) is not { Value: double then } first)
            {
                continue;
            }
            var now = Reading(after, name);
            if (now?.Value is not double value || (rises ? value > factor * then : value < factor * then))
            {
                yield return now is null
                    ? $"{first.Title} could no longer be measured"
                    : $"{first.Title} went from {first.Shown} to {now.Shown}; {(rises ? "at most" : "at least")} {factor} times the first is allowed, {Basis}";
            }
        }
        static int Count(RunResult result, DefectKind kind) =>
            result.Grade.Defects.Count(graded => graded.Defect.Kind == kind);
        foreach (var kind in NewDefects.Where(kind => Count(after, kind) > Count(before, kind)))
        {
            yield return $"New defect: {kind.Words()}, {Basis}";
        }
        // Whatever the datasheet says of minor limits, a module that no longer works has not come through.
        var known = before
            .Violations.Where(violation => !violation.Doubtful)
            .Select(violation => violation.Rule)
            .Concat(NewDefects.Select(Names.Name))
            .ToHashSet();
        foreach (
            var violation in after.Violations.Where(violation =>
                !violation.Doubtful
                && !known.Contains(violation.Rule)
                && (HoldsSpecification || violation.Severity == Severity.Major)
            )
        )
        {
            yield return violation.Message;
        }
    }

    internal static Reliability Read(Node node)
    {
        node.Sourced(
            "stresses",
            "samples",
            "recovery",
            "currentFactor",
            "luminanceFactor",
            "newDefects",
            "holdsSpecification"
        );
        return new(
            node["stresses"].Map().ToDictionary(field => field.Key, field => field.Value.Text()),
            node["samples"].Whole(1, 1000),
            node["recovery"].Text(),
            node.Optional("currentFactor")?.Positive(""),
            node.Optional("luminanceFactor")?.Positive(""),
            [.. node["newDefects"].List().Select(kind => kind.As<DefectKind>("kind"))],
            node["holdsSpecification"].Flag(),
            node.Basis()
        );
    }
}
