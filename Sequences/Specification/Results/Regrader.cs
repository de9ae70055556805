namespace TestStation.Specification;

/// <summary>What a stored run's verdict would have been under another recipe. The readings and defects stay as they were measured.</summary>
public static class Regrader
{
    /// <returns>A result whose verdict is <c>error</c> where the run cannot say: it stopped early for a fault that would now pass, or lacks what is now required.</returns>
    public static RunResult Under(Recipe recipe, RunResult result)
    {
        var queries = StepPlan
            .Leaves(recipe.Sequence.Concat(recipe.Audit))
            .Where(plan => plan.Query is not null)
            .DistinctBy(plan => plan.Name)
            .ToDictionary(plan => plan.Name, plan => plan.Query!.Limit);
        var checks = recipe.VisualChecks.ToDictionary(check => check.Name, check => check.Rule);
        Measurement Held(Measurement measurement) =>
            (recipe.Limits.GetValueOrDefault(measurement.Name) ?? queries.GetValueOrDefault(measurement.Name)) switch
            {
                { } limit => measurement with
                {
                    Low = limit.Min,
                    High = limit.Max,
                    Severity = limit.Severity,
                    Basis = limit.Basis,
                    Value = limit.Unit == measurement.Unit ? measurement.Value : null,
                },
                _ when Quantities.ByName.ContainsKey(measurement.Name) => measurement with
                {
                    Low = null,
                    High = null,
                    Basis = null,
                },
                _ when measurement.Name is "controller-id" or "power-mode"
                        && (measurement.Name == "power-mode" ? recipe.Controller.PowerMode : recipe.Controller.Identity)
                            is var check => measurement with
                {
                    Low = check.Number,
                    High = check.Number,
                    Severity = check.Rule.Severity,
                    Basis = check.Rule.Basis,
                },
                _ => checks.GetValueOrDefault(measurement.Name) is { } rule
                    ? measurement with
                    {
                        Severity = rule.Severity,
                        Basis = rule.Basis,
                    }
                    : measurement,
            };
        var defects = result
            .Grade.Defects.Select(graded => graded.Defect)
            .ToLookup(defect => recipe.Criteria.Covers(defect.Kind));
        return result with
        {
            Required =
            [
                .. StepPlan.Leaves(recipe.Sequence).Select(plan => plan.Name),
                .. defects[false].Select(defect => $"grading a {defect.Kind.Words()}").Distinct(),
            ],
            Attempts =
            [
                .. result.Attempts.Select(attempt =>
                    attempt with
                    {
                        Measurements = [.. attempt.Measurements.Select(Held)],
                    }
                ),
            ],
            Grade = Grader.Grade(recipe.Criteria, recipe.Panel, [.. defects[true]]),
        };
    }
}
