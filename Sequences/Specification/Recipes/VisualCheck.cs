namespace TestStation.Specification;

/// <summary>A question to the operator, to which a good module gets "yes".</summary>
public sealed record VisualCheck(string Name, string Question, Rule Rule);
