using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>What the pages and the API work on, and what goes on behind them.</summary>
internal sealed class Backend : IAsyncDisposable
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1.5);

    private readonly CancellationTokenSource shutdown;
    private readonly List<Task> chores = [];

    /// <param name="records">A station's own, or else the central database, where there is no bench.</param>
    /// <param name="centre">What a station forwards to, if anything.</param>
    public Backend(Site site, Database records, Database? centre, bool simulate, CancellationToken stop)
    {
        (Site, Records, Gate, shutdown) = (
            site,
            records,
            new Gatekeeper(records),
            CancellationTokenSource.CreateLinkedTokenSource(stop)
        );
        Desk = records.IsCentral ? null : new Desk(site, records, simulate, shutdown.Token);
        Reception = Desk is null ? null : new Reception(site, records, Desk);
        Line = centre is null ? null : new LineLink(site, records, centre);
        Office = new LotOffice(centre ?? records, Line is null ? null : () => Line.Sync(shutdown.Token));
    }

    public Site Site { get; }

    public Database Records { get; }

    public Gatekeeper Gate { get; }

    public Desk? Desk { get; }

    public Reception? Reception { get; }

    public LineLink? Line { get; }

    public LotOffice Office { get; }

    /// <summary>A lot of the line may have units that other stations tested.</summary>
    public StoredRun? FindRun(Guid id) => Records.Runs.Find(id) ?? Line?.Centre.Runs.Find(id);

    /// <summary>Power is seen to first, since reading a large database through takes a while.</summary>
    /// <exception cref="RecordsException">The database is damaged, or cannot be reached.</exception>
    public async Task PrepareAsync()
    {
        if (Desk is not null)
        {
            await Desk.MakeSafeAsync();
            Records.CheckIntegrity();
            Workplace.Recover(Site, Records);
            Desk.Refresh();
        }
        Records.Accounts.List();
    }

    public void Start(bool withHistory)
    {
        if (Desk is not null)
        {
            Repeat(() => Desk.MakeSafeAsync().Wait(CancellationToken.None));
            Repeat(Desk.Refresh, () => Desk.Board is { IsWatched: true, State.Activity: Activity.Idle });
        }
        if (Line is not null)
        {
            Repeat(() => Line.Sync(shutdown.Token));
            Repeat(Line.Count);
        }
        // A made-up history has no place on a line.
        if (withHistory && Line is null && SimulatedHistory.OpenFirstLot(Records) is { } lot)
        {
            Reception!.Pick(lot, null);
            chores.Add(
                Task.Run(() =>
                    Try(
                        () =>
                            SimulatedHistory.WriteAsync(Site, Records.Station, shutdown.Token).GetAwaiter().GetResult(),
                        null
                    )
                )
            );
        }
    }

    public void Shut() => shutdown.Cancel();

    public async ValueTask DisposeAsync()
    {
        Shut();
        await Task.WhenAll(chores);
        await (Desk?.DisposeAsync() ?? ValueTask.CompletedTask);
        shutdown.Dispose();
    }

    private void Repeat(Action chore, Func<bool>? isDue = null) =>
        chores.Add(
            Task.Factory.StartNew(
                () =>
                {
                    string? trouble = null;
                    do
                    {
                        trouble = isDue?.Invoke() == false ? trouble : Try(chore, trouble);
                    } while (!shutdown.Token.WaitHandle.WaitOne(Beat));
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
        );

    /// <returns>What went wrong, which is logged unless it did last time too.</returns>
    private string? Try(Action chore, string? before)
    {
        try
        {
            chore();
            return null;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            var trouble = Cli.Explain(e).Message;
            if (trouble != before && !shutdown.IsCancellationRequested)
            {
                Site.Log.Warning("{Trouble}", trouble);
            }
            return trouble;
        }
    }
}
