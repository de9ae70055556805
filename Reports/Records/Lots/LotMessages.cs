namespace TestStation.Records;

/// <summary>Why a lot stands as it does.</summary>
internal static class LotMessages
{
    public static Message NoPlanYet { get; } =
        new("lot.no-plan-yet", "The lot has no size yet, and so no sampling plan.");

    public static Message Standing(IEnumerable<Message> classes) => new("lot.standing", $"{Message.Clauses(classes)}.");

    public static Message Conceded(Message standing, string? by, string concession) =>
        new("lot.conceded", $"{standing} Released on concession by {by}: {concession}");

    public static Message Rejected(ClassStanding standing)
    {
        var found = Found(standing);
        var reject = standing.Plan.Reject;
        return reject == 1
            ? new Message("lot.one-rejects", $"{found}, and {reject} rejects the lot")
            : new Message("lot.several-reject", $"{found}, and {reject} reject the lot");
    }

    public static Message Accepted(ClassStanding standing)
    {
        var found = Found(standing);
        var accept = standing.Plan.Accept;
        return accept == 0
            ? new Message("lot.as-required", $"{found}, as required")
            : new Message("lot.within-allowed", $"{found}, within the {accept} allowed");
    }

    public static Message SampleIncomplete(ClassStanding standing) =>
        new(
            "lot.sample-incomplete",
            $"{standing.Tested} of the {standing.Plan.SampleSize} units for {standing.Class.Term()} defects are tested"
        );

    public static Message AwaitingReview(int units) =>
        units == 1
            ? new Message("lot.one-awaits-review", $"{units} unit awaits review")
            : new Message("lot.several-await-review", $"{units} units await review");

    private static Message Found(ClassStanding standing)
    {
        var bad = standing.Nonconforming;
        var tested = standing.Tested;
        var severity = standing.Class.Term();
        return (bad, tested) switch
        {
            (1, 1) => new Message("lot.one-of-one", $"{bad} of {tested} unit has a {severity} defect"),
            (_, 1) => new Message("lot.none-of-one", $"{bad} of {tested} unit have a {severity} defect"),
            (1, _) => new Message("lot.one-of-several", $"{bad} of {tested} units has a {severity} defect"),
            _ => new Message("lot.some-of-several", $"{bad} of {tested} units have a {severity} defect"),
        };
    }
}
