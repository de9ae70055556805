namespace TestStation.Records;

// These rows say how far forwarding has got. They are no records, so they are replaced as it goes on.

/// <summary>At a station: who it is to the centre, and how far each has read the other's queue.</summary>
internal sealed record LinkRow(Guid Id, long Sent, long Received);

/// <summary>At a station: a lot that the centre decides, as it last stood there.</summary>
/// <param name="Sealed">It is about to be closed, and takes no more results.</param>
/// <param name="Reason">The explanation's English.</param>
/// <param name="Serials">All its units, each with its verdict, which is aborted while it has no result.</param>
internal sealed record ShareRow(
    Guid LotId,
    bool Sealed,
    string? Disposition,
    string? Reason,
    string? Resubmits,
    string[] Serials,
    string[] Verdicts,
    string? ExplanationJson
)
{
    /// <summary>For a lot that has just been offered, and of which the centre has said nothing yet.</summary>
    public static ShareRow Offered(Guid lotId) =>
        new(
            lotId,
            Sealed: false,
            Disposition: null,
            Reason: null,
            Resubmits: null,
            Serials: [],
            Verdicts: [],
            ExplanationJson: null
        );
}

/// <summary>At the centre: a station's database, and the last entry of its queue that has arrived.</summary>
internal sealed record SenderRow(Guid Id, string Station, long Number, long Token, DateTime HeardAt);

/// <summary>At the centre: a station that has a lot, and so may have results of it.</summary>
/// <param name="Confirmed">The seal under which it has sent them all.</param>
internal sealed record MemberRow(Guid SenderId, Guid OwnLotId, Guid LotId, Guid? Confirmed);

/// <summary>At the centre: QA's wish to close a lot.</summary>
/// <param name="ToCancel">The wish is to cancel it.</param>
internal sealed record SealRow(Guid LotId, Guid Id, bool ToCancel);

/// <summary>At a station: the line's runs of a module that has shown a fault or a doubt, as the centre last reported.</summary>
/// <param name="Json">Their <see cref="Evidence"/>.</param>
internal sealed record LineModuleRow(string SerialKey, bool Simulated, string Json);
