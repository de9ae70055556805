namespace TestStation.Specification;

/// <summary>Holds measurements that were taken under one recipe to the limits of another.</summary>
internal sealed class RecipeLimits(Recipe recipe)
{
    private readonly Dictionary<string, Limit> queryLimits = StepPlan
        .Leaves(recipe.Sequence.Concat(recipe.Audit))
        .Where(plan => plan.Query is not null)
        .DistinctBy(plan => plan.Name)
        .ToDictionary(plan => plan.Name, plan => plan.Query!.Limit);

    private readonly List<PluginStepPlan> pluginSteps =
    [
        .. StepPlan.Leaves(recipe.Sequence.Concat(recipe.Audit)).Select(plan => plan.Plugin).OfType<PluginStepPlan>(),
    ];

    private readonly Dictionary<string, Rule> visualRules = recipe.VisualChecks.ToDictionary(
        check => check.Name,
        check => check.Rule
    );

    /// <summary>A measurement that no recipe has a say in, such as a short circuit, stays as it is.</summary>
    public Measurement ApplyTo(Measurement measurement)
    {
        var name = measurement.Name;
        var limit = recipe.Limits.GetValueOrDefault(name)
            ?? queryLimits.GetValueOrDefault(name)
            ?? PluginLimitFor(measurement);
        if (limit is not null)
        {
            return HeldTo(limit, measurement);
        }

        // The recipe could limit this quantity, and does not.
        if (Quantities.ByName.ContainsKey(name))
        {
            return measurement with { Low = null, High = null, Basis = null };
        }

        if (RegisterCheckOf(name) is { } check)
        {
            return ClassedBy(check.Rule, measurement) with { Low = check.Number, High = check.Number };
        }

        return visualRules.TryGetValue(name, out var rule) ? ClassedBy(rule, measurement) : measurement;
    }

    private static Measurement HeldTo(Limit limit, Measurement measurement) =>
        measurement with
        {
            Low = limit.Min,
            High = limit.Max,
            Severity = limit.Severity,
            Basis = limit.Basis,
            // A reading in another unit says nothing about this limit.
            Value = limit.Unit == measurement.Unit ? measurement.Value : null,
        };

    private static Measurement ClassedBy(Rule rule, Measurement measurement) =>
        measurement with
        {
            Severity = rule.Severity,
            Basis = rule.Basis,
        };

    private Limit? PluginLimitFor(Measurement measurement) =>
        pluginSteps.Select(step => step.LimitFor(measurement)).FirstOrDefault(limit => limit is not null);

    private RegisterCheck? RegisterCheckOf(string name) =>
        name switch
        {
            "controller-id" => recipe.Controller.Identity,
            "power-mode" => recipe.Controller.PowerMode,
            _ => null,
        };
}
