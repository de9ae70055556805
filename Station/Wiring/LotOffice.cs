using TestStation.Records;

namespace TestStation.Station;

/// <summary>The one place where lots are decided.</summary>
/// <param name="exchange">At a station of a line: brings it and the centre into step.</param>
internal sealed class LotOffice(Database database, Action? exchange)
{
    private const int Polls = 16;
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(400);

    public Database Database => database;

    public LotStore Lots => database.Lots;

    public void Exchange() => exchange?.Invoke();

    /// <summary>Runs that have named it go to the centre first, and the station has its plan afterwards.</summary>
    public Lot Open(LotOrder order, Recipe recipe)
    {
        Exchange();
        var lot = Lots.Open(order, recipe);
        Exchange();
        return lot;
    }

    /// <summary>On a line this takes as long as the stations' consoles need to answer.</summary>
    /// <exception cref="InputException">Some have not.</exception>
    public Lot Close(string name, string? by, string? concession, Disposition seen)
    {
        var lot = Lots.Close(name, by, concession, seen);
        for (var polls = 0; lot.ClosedAt is null && polls < Polls; polls++)
        {
            Exchange();
            Thread.Sleep(Poll);
            lot = Lots.Close(name, by, concession, seen);
        }
        return lot.ClosedAt is not null
            ? lot
            : throw new InputException(
                $"Lot {name} is not closed yet: {string.Join(", ", lot.Awaited)} may have results that are not sent. Start the console or run 'teststation sync' there, and close it again"
            );
    }
}
