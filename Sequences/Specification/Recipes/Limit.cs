namespace TestStation.Specification;

public enum Severity
{
    Minor,
    Major,
}

/// <summary>Where a figure comes from: a datasheet's section, an assumption with its reason, or a section read with an assumption.</summary>
public sealed record Basis(string? Source, string? Assumed)
{
    public bool IsAssumed => Assumed is not null;

    public Message Describe()
    {
        if (Source is null)
        {
            return new Message("basis.assumed", "assumed");
        }

        var source = Message.Term(Source);
        return IsAssumed ? new Message("basis.source-assumed", $"{source}, assumed") : source;
    }

    public override string ToString() => Describe().English;
}

/// <summary>How a kind of fault is classed, and on whose word.</summary>
public sealed record Rule(Severity Severity, Basis Basis);

/// <summary>Both ends are included. A typical value is no limit.</summary>
public sealed record Limit(double? Min, double? Typical, double? Max, string Unit, Severity Severity, Basis Basis)
{
    public bool Holds(double value) => double.IsFinite(value) && !(value < Min) && !(value > Max);

    public Message Describe() => Figures.DescribeRange(Min, Max, Unit);

    public override string ToString() => Describe().English;
}
