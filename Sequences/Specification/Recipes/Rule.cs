namespace TestStation.Specification;

public enum Severity
{
    Minor,
    Major,
}

/// <summary>How a kind of fault is classed, and on whose word.</summary>
public sealed record Rule(Severity Severity, Basis Basis);
