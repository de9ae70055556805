namespace TestStation.Sequencer;

/// <summary>A step declares its measurements and supplies their values. It never judges them.</summary>
internal sealed record Step(IReadOnlyList<Measurement> Declares, Func<StepContext, Task> Run)
{
    /// <summary>A quantity with the recipe's limit on it, if there is one.</summary>
    public static Measurement Limited(Recipe recipe, string name) =>
        recipe.Limits.TryGetValue(name, out var limit)
            ? Limited(name, Quantities.ByName[name].Title, limit)
            : Recorded(name, Quantities.ByName[name].Title, Quantities.ByName[name].Unit);

    public static Measurement Limited(string name, string title, Limit limit) =>
        new(name, title, null, limit.Unit, limit.Min, limit.Max, limit.Severity, limit.Basis);

    public static Measurement Recorded(string name, string title, string unit) =>
        new(name, title, null, unit, null, null, Severity.Minor, null);

    public static Measurement Exactly(string name, string title, double expected, string unit, Rule rule) =>
        new(name, title, null, unit, expected, expected, rule.Severity, rule.Basis);

    public static Measurement Flag(string name, string title, bool expected, Rule rule) =>
        Exactly(name, title, expected ? 1 : 0, Figures.YesNo, rule);

    public static Measurement Register(string name, string title, byte[] expected, Rule rule) =>
        Exactly(name, title, RegisterCheck.NumberOf(expected), Figures.Hex, rule);
}
