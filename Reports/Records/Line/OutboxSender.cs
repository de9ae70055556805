namespace TestStation.Records;

/// <summary>Sends the centre what it lacks of a station's queue, a batch a transaction.</summary>
/// <param name="onDelivered">Told, after each commit at the centre, how many runs were new to it.</param>
internal sealed class OutboxSender(
    Database station,
    Database centre,
    Guid senderId,
    LotUploader uploader,
    Action<int> onDelivered
)
{
    private const int BatchSize = 100;

    public void Drain(CancellationToken cancel)
    {
        var sent = AgreeWhereToResume();
        var entries = EntriesAfter(sent);
        while (entries.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            Send(entries);
            entries = EntriesAfter(entries[^1].Number);
        }
    }

    /// <returns>The number of the last entry that the centre has.</returns>
    private long AgreeWhereToResume()
    {
        var atCentre = centre.Write(CheckIn);

        // If this database was restored, the centre's place in the queue is no place in ours; then all is offered
        // again.
        var isOurEntry = station.Read(own =>
            own.Queue.Any(entry => entry.Number == atCentre.Number && entry.Token == atCentre.Token)
        );
        var sent = isOurEntry ? atCentre.Number : 0;

        // Where the two disagree, one may have been restored, so the centre's queue is read again too.
        if (station.Read(own => own.Links.Single()).Sent != sent)
        {
            station.Write(own =>
                own.Links.ExecuteUpdate(set =>
                    set.SetProperty(link => link.Sent, sent).SetProperty(link => link.Received, 0)
                )
            );
        }

        return sent;
    }

    /// <summary>Notes at the centre that the station was heard from.</summary>
    private SenderRow CheckIn(StationContext context)
    {
        var self = context.Senders.Where(row => row.Id == senderId);

        // This becomes SQL, so the time is the server's.
        var updated = self.ExecuteUpdate(set => set.SetProperty(row => row.HeardAt, _ => DateTime.UtcNow));
        if (updated > 0)
        {
            return self.Single();
        }

        var newcomer = new SenderRow(senderId, station.Station, Number: 0, Token: 0, station.Now);
        context.Add(newcomer);
        return newcomer;
    }

    private List<QueueRow> EntriesAfter(long number) =>
        station.Read(own =>
            own.Queue.Where(entry => entry.Number > number).OrderBy(entry => entry.Number).Take(BatchSize).ToList()
        );

    private void Send(List<QueueRow> entries)
    {
        var batch = station.Read(own => new OutboxBatch(own, entries));
        Dictionary<Guid, Guid> centralLotIds = [];
        foreach (var lotId in batch.LotIds)
        {
            centralLotIds[lotId] = uploader.Offer(lotId);
        }

        var last = entries[^1];
        var newRuns = centre.Write(context =>
        {
            context
                .Senders.Where(row => row.Id == senderId)
                .ExecuteUpdate(set =>
                    set.SetProperty(row => row.Number, last.Number).SetProperty(row => row.Token, last.Token)
                );
            return new BatchDelivery(centre.Store, context, centralLotIds).Deliver(batch);
        });
        onDelivered(newRuns);

        station.Write(own => own.Links.ExecuteUpdate(set => set.SetProperty(link => link.Sent, last.Number)));
    }
}
