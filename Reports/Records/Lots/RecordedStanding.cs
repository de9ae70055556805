namespace TestStation.Records;

/// <summary>How a lot stood when it was closed, or when the centre last reported it to this station.</summary>
internal sealed record RecordedStanding(Disposition Disposition, Message Explanation)
{
    public static RecordedStanding? Of(ClosingRow? closing, ShareRow? share)
    {
        if (closing is not null)
        {
            var explanation = MessageColumn.Read(closing.ExplanationJson, closing.Reason);
            return new RecordedStanding(closing.Disposition.As<Disposition>(), explanation);
        }

        if (share?.Disposition is not null)
        {
            var explanation = MessageColumn.Read(share.ExplanationJson, share.Reason!);
            return new RecordedStanding(share.Disposition.As<Disposition>(), explanation);
        }

        return null;
    }
}
