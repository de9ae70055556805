namespace TestStation.Sequencer;

/// <summary>Makes the measurements that a step declares: each has its limits, and no value yet.</summary>
internal static class Declare
{
    /// <summary>A quantity with the recipe's limit on it, if there is one.</summary>
    public static Measurement Quantity(Recipe recipe, string name)
    {
        var label = LabelOf(name);
        return recipe.Limits.TryGetValue(name, out var limit)
            ? Limited(name, label, limit)
            : Recorded(name, label, Quantities.ByName[name].Unit);
    }

    /// <summary>Every quantity that a kind of step measures.</summary>
    public static IReadOnlyList<Measurement> QuantitiesOf(Recipe recipe, StepKind kind) =>
        Quantities
            .ByName.Values.Where(quantity => quantity.MeasuredBy == kind)
            .Select(quantity => Quantity(recipe, quantity.Name))
            .ToList();

    public static Message LabelOf(string quantity) => Message.Term(Quantities.ByName[quantity].Title);

    public static Measurement Limited(string name, Message label, Limit limit) =>
        new(name, label, Value: null, limit.Unit, limit.Min, limit.Max, limit.Severity, limit.Basis);

    public static Measurement Recorded(string name, Message label, string unit) =>
        new(name, label, Value: null, unit, Low: null, High: null, Severity.Minor, Basis: null);

    public static Measurement Exactly(string name, Message label, double expected, string unit, Rule rule) =>
        new(name, label, Value: null, unit, Low: expected, High: expected, rule.Severity, rule.Basis);

    public static Measurement Flag(string name, Message label, bool expected, Rule rule) =>
        Exactly(name, label, expected ? 1 : 0, Figures.YesNo, rule);

    public static Measurement Register(string name, Message label, byte[] expected, Rule rule) =>
        Exactly(name, label, RegisterCheck.NumberOf(expected), Figures.Hex, rule);
}
