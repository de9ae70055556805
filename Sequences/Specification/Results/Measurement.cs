namespace TestStation.Specification;

/// <summary>A value and the limits that it was held to.</summary>
/// <param name="Value">None where the step gave none, or gave one that is not a finite number.</param>
public sealed record Measurement(string Name, string Title, double? Value, string Unit, double? Low, double? High, Severity Severity, Basis? Basis)
{
    // SCPI instruments send 9.9E37 for an overload and 9.91E37 for no reading.
    private const double Overload = 9e37;

    public Verdict Verdict => Value is not double value || !(Math.Abs(value) < Overload) ? Verdict.Error
        : value < Low || value > High ? Verdict.Fail
        : Verdict.Pass;

    public bool HasLimit => Low is not null || High is not null;

    public string Shown => Value is double value ? Figures.Beside(value, Low, High, Unit) : "no value";

    public string Required => Figures.Range(Low, High, Unit);

    public Violation? Violation => Verdict != Verdict.Fail ? null : new Violation(Severity, Name, Unit == Figures.YesNo
        ? $"{Title}{(Title.EndsWith('?') ? "" : ":")} {(Title.EndsWith('?') ? "Answered " : "")}{Shown}, {Basis}"
        : $"{Title} is {Shown}; {Required} required, {Basis}");
}
