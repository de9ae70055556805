namespace TestStation.Specification;

/// <summary>How a lot of this part is sampled.</summary>
public sealed record Sampling(string Standard, string Level, double MajorAql, double MinorAql, Basis Basis);
