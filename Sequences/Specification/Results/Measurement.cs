namespace TestStation.Specification;

/// <summary>A value and the limits that it was held to.</summary>
/// <param name="Label">What people call it.</param>
/// <param name="Value">None where the step gave none, or gave one that is not a finite number.</param>
public sealed partial record Measurement(
    string Name,
    Message Label,
    double? Value,
    string Unit,
    double? Low,
    double? High,
    Severity Severity,
    Basis? Basis
)
{
    // SCPI instruments send 9.9E37 for an overload and 9.91E37 for no reading.
    private const double Overload = 9e37;

    public Verdict Verdict
    {
        get
        {
            var isUsable = Value is double value && Math.Abs(value) < Overload;
            if (!isUsable)
            {
                return Verdict.Error;
            }

            return Value < Low || Value > High ? Verdict.Fail : Verdict.Pass;
        }
    }

    public bool HasLimit => Low is not null || High is not null;

    /// <summary>The value with its unit.</summary>
    public Message Reading =>
        Value is double value
            ? Figures.Describe(value, Low, High, Unit)
            : new Message("measurement.no-value", "no value");

    public Message Requirement => Figures.DescribeRange(Low, High, Unit);

    public Violation? Violation => Verdict == Verdict.Fail ? new Violation(Severity, Name, DescribeFailure()) : null;

    private Message DescribeFailure()
    {
        var basis = Basis?.Describe();
        if (Unit != Figures.YesNo)
        {
            return new Message("measurement.out-of-limits", $"{Label} is {Reading}; {Requirement} required, {basis}");
        }

        // A recipe may word a check as a question or as a statement, and only the punctuation differs.
        return Label.English.EndsWith('?')
            ? new Message("measurement.wrong-answer", $"{Label} Answered {Reading}, {basis}")
            : new Message("measurement.wrong-state", $"{Label}: {Reading}, {basis}");
    }
}
