namespace TestStation.Records;

// These rows say how far forwarding has got. They are no records, so all but the queue's are replaced as it goes on.

/// <summary>Something that was stored, written in the same transaction.</summary>
/// <param name="Token">Random, so that an entry is told from another that took its number after a restore.</param>
/// <param name="Kind">The name of the row's type.</param>
internal sealed record QueueRow(long Number, long Token, string Kind, Guid Subject)
{
    public const string Run = nameof(OutcomeRow);

    /// <returns>None for a row that travels with another, or stays here.</returns>
    public static QueueRow? For(object row) =>
        row switch
        {
            OutcomeRow one => one.RunId,
            ReviewRow one => one.Id,
            VoidRow one => one.RunId,
            OpeningRow one => one.LotId,
            ClosingRow one => one.LotId,
            SwitchRow one => one.Id,
            StudyRow one => one.Id,
            EventRow one => one.Id,
            _ => (Guid?)null,
        }
            is Guid subject
            ? new QueueRow(0, Random.Shared.NextInt64(), row.GetType().Name, subject)
            : null;
}

/// <summary>At a station: who it is to the centre, and how far each has read the other's queue.</summary>
internal sealed record LinkRow(Guid Id, long Sent, long Received);

/// <summary>At a station: a lot that the centre decides, as it last stood there.</summary>
/// <param name="Sealed">It is about to be closed, and takes no more results.</param>
/// <param name="Serials">The units that have a place in it, each with its verdict.</param>
internal sealed record ShareRow(
    Guid LotId,
    bool Sealed,
    string? Disposition,
    string? Reason,
    string? Resubmits,
    string[] Serials,
    string[] Verdicts
);

/// <summary>At the centre: a station's database, and the last entry of its queue that has arrived.</summary>
internal sealed record SenderRow(Guid Id, string Station, long Number, long Token, DateTime HeardAt);

/// <summary>At the centre: a station that has a lot, and so may have results of it.</summary>
/// <param name="Confirmed">The seal under which it has sent them all.</param>
internal sealed record MemberRow(Guid SenderId, Guid OwnLotId, Guid LotId, Guid? Confirmed);

/// <summary>At the centre: QA's wish to close a lot.</summary>
internal sealed record SealRow(Guid LotId, Guid Id);
