namespace TestStation.Specification;

/// <summary>What a plug-in's step tells the station of itself, so that a recipe that names it can be checked.</summary>
/// <param name="Name">What a recipe gives as <c>step</c>.</param>
public sealed record StepSignature(string Name)
{
    /// <summary>The step must give each a value. The recipe's <c>limits</c> judge them; the step never does.</summary>
    public IReadOnlyList<Measurand> Measures { get; init; } = [];

    /// <summary>
    /// The keys that a recipe must give it under <c>with</c>, each with the unit in which the step reads it: empty for
    /// a plain number, and none for text.
    /// </summary>
    public IReadOnlyDictionary<string, string?> Options { get; init; } = new Dictionary<string, string?>();

    /// <summary>The built-in steps that must come before it.</summary>
    public IReadOnlyList<StepKind> Needs { get; init; } = [];
}

/// <summary>Something that a plug-in's step measures.</summary>
/// <param name="Name">Its key in recipes, JSON and trends, such as <c>glass-temperature</c>.</param>
/// <param name="Title">What reports call it.</param>
/// <param name="Unit">Of the value that the step gives. Limits are converted to it.</param>
public sealed record Measurand(string Name, string Title, string Unit);
