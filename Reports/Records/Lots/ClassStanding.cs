namespace TestStation.Records;

/// <summary>One class of defect, judged on its own first units of the sample.</summary>
public sealed record ClassStanding(
    Severity Class,
    double Aql,
    Inspection Inspection,
    SamplingPlan Plan,
    int Tested,
    int Nonconforming,
    int InReview
)
{
    public Disposition Disposition => Count.Acceptance.ToDisposition();

    internal ClassCount Count => new(Class, Plan, Tested, Nonconforming, InReview);
}
