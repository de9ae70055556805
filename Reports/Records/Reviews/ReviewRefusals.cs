namespace TestStation.Records;

internal static class ReviewRefusals
{
    public static Message NoSuchRun { get; } = new("review.no-such-run", "There is no such run");

    public static Message RuledMeanwhile { get; } =
        new("review.ruled-meanwhile", "Someone else has just ruled on this unit; look at it again");

    public static Message NotDoubtful { get; } = new("review.not-doubtful", "Only a doubtful defect can be ruled on");
}
