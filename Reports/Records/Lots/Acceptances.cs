namespace TestStation.Records;

internal static class Acceptances
{
    public static Disposition ToDisposition(this Acceptance acceptance) =>
        acceptance switch
        {
            Acceptance.Accepted => Disposition.Accepted,
            Acceptance.Rejected => Disposition.Rejected,
            _ => Disposition.Open,
        };
}
