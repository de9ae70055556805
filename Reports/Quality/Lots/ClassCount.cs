namespace TestStation.Quality;

internal enum Acceptance
{
    Open,
    Accepted,
    Rejected,
}

/// <summary>One class of defect, counted on its own first units of the sample.</summary>
internal sealed record ClassCount(Severity Class, SamplingPlan Plan, int Tested, int Nonconforming, int InReview)
{
    public Acceptance Acceptance
    {
        get
        {
            if (Nonconforming >= Plan.Reject)
            {
                return Acceptance.Rejected;
            }

            var isComplete = Tested == Plan.SampleSize && InReview == 0;
            return isComplete ? Acceptance.Accepted : Acceptance.Open;
        }
    }

    public Message Explanation =>
        Acceptance switch
        {
            Acceptance.Rejected => LotMessages.Rejected(this),
            Acceptance.Accepted => LotMessages.Accepted(this),
            _ when Tested < Plan.SampleSize => LotMessages.SampleIncomplete(this),
            _ => LotMessages.AwaitingReview(InReview),
        };

    public static ClassCount Of(ClassPlan plan, IEnumerable<UnitStanding> units)
    {
        var severity = plan.Class;
        var size = plan.Plan.SampleSize;
        var sample = units.Where(unit => unit.Place < size).ToList();
        var tested = sample.Count(unit => unit.HasResult || unit.Faults.Has(severity));
        return new ClassCount(
            severity,
            plan.Plan,
            // Units that share places can overfill the sample. The faults of all of them count.
            Tested: Math.Min(tested, size),
            Nonconforming: sample.Count(unit => unit.Faults.Has(severity)),
            InReview: sample.Count(unit => unit.AwaitsReview(severity))
        );
    }
}
