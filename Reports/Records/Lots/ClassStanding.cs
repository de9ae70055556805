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
    public Disposition Disposition
    {
        get
        {
            if (Nonconforming >= Plan.Reject)
            {
                return Disposition.Rejected;
            }

            var isComplete = Tested == Plan.SampleSize && InReview == 0;
            return isComplete ? Disposition.Accepted : Disposition.Open;
        }
    }

    internal Message Explanation =>
        Disposition switch
        {
            Disposition.Rejected => LotMessages.Rejected(this),
            Disposition.Accepted => LotMessages.Accepted(this),
            _ when Tested < Plan.SampleSize => LotMessages.SampleIncomplete(this),
            _ => LotMessages.AwaitingReview(InReview),
        };
}
