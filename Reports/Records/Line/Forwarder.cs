using System.Security.Cryptography;
using System.Text;

namespace TestStation.Records;

/// <summary>
/// Sends a station's queue to the centre, and brings back what was decided there. How far it got is committed at the
/// centre together with the rows, so that whatever is cut off, restored or repeated, each row is there once.
/// </summary>
public sealed class Forwarder(Database station, Database centre)
{
    private const int GuidBytes = 16;

    /// <summary>The runs that the centre lacked and now has from this forwarder, even if it then failed.</summary>
    public int Sent { get; private set; }

    public Backlog Backlog =>
        station.Read(own =>
        {
            var sent = own.Links.Select(link => link.Sent).SingleOrDefault();
            var waiting = own.Queue.Where(entry => entry.Number > sent);
            return new Backlog(
                Runs: waiting.Count(entry => entry.Kind == QueueRow.Run),
                Others: waiting.Count(entry => entry.Kind != QueueRow.Run)
            );
        });

    public static IReadOnlyList<Sender> Senders(Database centre) =>
        centre.Read(context =>
            context
                .Senders.OrderBy(row => row.Station)
                .AsEnumerable()
                .Select(row => new Sender(row.Station, row.HeardAt.Utc()))
                .ToList()
        );

    /// <summary>The station's database is never locked while the centre is waited for.</summary>
    /// <exception cref="RecordsException">The link is down; nothing is lost.</exception>
    public void Sync(CancellationToken cancel)
    {
        var senderId = SenderId();
        var uploader = new LotUploader(station, centre, senderId);
        var downloader = new LotDownloader(station, centre, senderId, uploader);
        var outbox = new OutboxSender(station, centre, senderId, uploader, onDelivered: runs => Sent += runs);

        outbox.Drain(cancel);
        var seals = new DecisionReceiver(station, centre, downloader).Receive();

        // A result that was stored just before its lot was sealed here goes before the word that all are sent.
        if (!Backlog.IsEmpty)
        {
            outbox.Drain(cancel);
        }

        foreach (var seal in seals)
        {
            downloader.Confirm(seal);
        }
    }

    private static LinkRow FindOrAddLink(StationContext own) =>
        own.Links.SingleOrDefault() ?? own.Add(new LinkRow(Guid.NewGuid(), Sent: 0, Received: 0)).Entity;

    /// <summary>
    /// It depends on the name too, so that a station set up from a copy of another is a sender of its own.
    /// </summary>
    private Guid SenderId()
    {
        var link = station.Read(own => own.Links.SingleOrDefault()) ?? station.Write(FindOrAddLink);
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{link.Id} {station.Station}"));
        return new Guid(hash[..GuidBytes]);
    }
}
