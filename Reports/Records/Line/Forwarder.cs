using System.Security.Cryptography;
using System.Text;

namespace TestStation.Records;

/// <param name="Others">Reviews, lots and entries of the audit trail.</param>
public sealed record Backlog(int Runs, int Others);

/// <summary>A station, as the centre knows it.</summary>
/// <param name="HeardAt">By the clock of the centre's server.</param>
public sealed record Sender(string Station, DateTimeOffset HeardAt);

/// <summary>
/// Sends a station's queue to the centre, and brings back what was decided there. How far it got is committed at the centre together
/// with the rows, so that whatever is cut off, restored or repeated, each row is there once.
/// </summary>
public sealed class Forwarder(Database station, Database centre)
{
    private const int ParcelSize = 100;

    /// <summary>The runs that the centre lacked and now has from this forwarder, even if it then failed.</summary>
    public int Sent { get; private set; }

    public Backlog Backlog =>
        station.Read(own =>
        {
            var sent = own.Links.Select(link => link.Sent).SingleOrDefault();
            var waiting = own.Queue.Where(entry => entry.Number > sent);
            return new Backlog(
                waiting.Count(entry => entry.Kind == QueueRow.Run),
                waiting.Count(entry => entry.Kind != QueueRow.Run)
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
        var file = station.Read(own => own.Links.SingleOrDefault())?.Id
            ?? station
                .Write(own => own.Links.SingleOrDefault() ?? own.Add(new LinkRow(Guid.NewGuid(), 0, 0)).Entity)
                .Id;
        // A station that was set up from a copy of another is a sender of its own.
        var id = new Guid(SHA256.HashData(Encoding.UTF8.GetBytes($"{file} {station.Station}"))[..16]);
        var exchange = new LotExchange(station, centre, id);
        Drain(id, exchange, cancel);
        var seals = Receive(exchange);
        // A result that was stored just before its lot was sealed here goes before the word that all are sent.
        if (Backlog != new Backlog(0, 0))
        {
            Drain(id, exchange, cancel);
        }
        seals.ForEach(exchange.Confirm);
    }

    private void Drain(Guid id, LotExchange exchange, CancellationToken cancel)
    {
        var told = centre.Write(context =>
        {
            if (
                context
                    .Senders.Where(row => row.Id == id)
                    .ExecuteUpdate(set => set.SetProperty(row => row.HeardAt, _ => DateTime.UtcNow)) == 0
            )
            {
                return context.Add(new SenderRow(id, station.Station, 0, 0, station.Now)).Entity;
            }
            return context.Senders.Single(row => row.Id == id);
        });
        // If this database was restored, the centre's place in the queue is no place in ours; then all is offered again.
        var sent = station.Read(own => own.Queue.Any(entry => entry.Number == told.Number && entry.Token == told.Token))
            ? told.Number
            : 0;
        if (station.Read(own => own.Links.Single()).Sent != sent)
        {
            station.Write(own =>
                own.Links.ExecuteUpdate(set =>
                    set.SetProperty(link => link.Sent, sent).SetProperty(link => link.Received, 0)
                )
            );
        }
        while (
            station.Read(own =>
                own.Queue.Where(entry => entry.Number > sent).OrderBy(entry => entry.Number).Take(ParcelSize).ToList()
            )
                is [.., var last] entries
        )
        {
            cancel.ThrowIfCancellationRequested();
            var parcel = station.Read(own => new Parcel(own, entries));
            var lots = parcel.Lots.ToDictionary(lot => lot, exchange.Offer);
            Sent += centre.Write(context =>
            {
                context
                    .Senders.Where(row => row.Id == id)
                    .ExecuteUpdate(set =>
                        set.SetProperty(row => row.Number, last.Number).SetProperty(row => row.Token, last.Token)
                    );
                return parcel.Deliver(centre.Store, context, lots);
            });
            sent = last.Number;
            station.Write(own => own.Links.ExecuteUpdate(set => set.SetProperty(link => link.Sent, sent)));
        }
    }

    /// <returns>The seals that this station can confirm.</returns>
    private List<SealRow> Receive(LotExchange exchange)
    {
        var (received, head) = (
            station.Read(own => own.Links.Single()).Received,
            centre.Read(context => context.Queue.Max(entry => (long?)entry.Number) ?? 0)
        );
        if (head == received && !exchange.IsAwaited)
        {
            return [];
        }
        var from = head < received ? 0 : received;
        var seals = exchange.Fetch();
        var (reviews, voids, switches) = centre.Read(context =>
        {
            IQueryable<Guid> Of(string kind) =>
                context
                    .Queue.Where(entry => entry.Number > from && entry.Number <= head && entry.Kind == kind)
                    .Select(entry => entry.Subject);
            var (reviewed, voided, switched) = (Of(nameof(ReviewRow)), Of(nameof(VoidRow)), Of(nameof(SwitchRow)));
            return (
                context.Reviews.Where(row => reviewed.Contains(row.Id)).ToList(),
                context.Voids.Where(row => voided.Contains(row.RunId)).ToList(),
                context.Switches.Where(row => switched.Contains(row.Id)).OrderBy(row => row.Number).ToList()
            );
        });
        var lots = switches.Count == 0 ? [] : exchange.OwnIds();
        station.Write(own =>
        {
            // They are queued like the station's own, so that a centre that has lost them gets them back.
            var last = own.Switches.Max(row => (long?)row.Number) ?? 0;
            var (runs, known) = (
                Among(
                    own.Runs.Select(run => run.Id),
                    reviews.Select(row => row.RunId).Concat(voids.Select(row => row.RunId))
                ),
                Among(
                    own.Reviews.Select(row => row.Id)
                        .Concat(own.Voids.Select(row => row.RunId))
                        .Concat(own.Switches.Select(row => row.Id)),
                    reviews
                        .Select(row => row.Id)
                        .Concat(voids.Select(row => row.RunId))
                        .Concat(switches.Select(row => row.Id))
                )
            );
            own.AddRange(reviews.Where(row => runs.Contains(row.RunId) && !known.Contains(row.Id)));
            own.AddRange(voids.Where(row => runs.Contains(row.RunId) && !known.Contains(row.RunId)));
            own.AddRange(
                switches
                    .Where(row => !known.Contains(row.Id) && (row.LotId is not Guid lot || lots.ContainsKey(lot)))
                    .Select(row => row with { Number = ++last, LotId = row.LotId is Guid lot ? lots[lot] : null })
            );
            own.Links.ExecuteUpdate(set => set.SetProperty(link => link.Received, head));
        });
        return seals;
    }

    private static HashSet<Guid> Among(IQueryable<Guid> stored, IEnumerable<Guid> ids) =>
        [.. ids.Chunk(ParcelSize).SelectMany(some => stored.Where(id => some.Contains(id)))];
}
