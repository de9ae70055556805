using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station.Web;

/// <summary>Gives a newcomer something to browse: a few lots that really are tested, on a simulated bench of their own, and dated over the past days.</summary>
internal static class SimulatedHistory
{
    private static readonly (string Name, int Size, int DaysAgo, Fault?[] Units)[] Lots =
    [
        ("SIM-0003", 5, 1, [Fault.BorderlineSpot, null, null, Fault.Dust, null]),
        ("SIM-0002", 8, 2, [null, Fault.CloseSpots, null, null, Fault.MissingLine, null, Fault.Mura, null]),
        ("SIM-0001", 8, 4, [null, null, null, null, null, null, null, null]),
    ];

    /// <returns>A lot for the newcomer to test, unless there are simulated lots already.</returns>
    public static string? OpenFirstLot(Database database) =>
        database.Lots.List().Any(name => name.StartsWith("SIM-", StringComparison.OrdinalIgnoreCase))
            ? null
            : database
                .Lots.Open(
                    new LotOrder("SIM-0004", 150, "Simulator", Simulated: true, By: "simulator"),
                    DemoCommand.SmallestPart()
                )
                .Name;

    public static async Task WriteAsync(Site site, string station, CancellationToken stop)
    {
        var (clock, recipe, random) = (new PastTime(), DemoCommand.SmallestPart(), new Random(2828));
        using var database = new Database(site.DataFolder, station, clock);
        using var workplace = new Workplace(site, recipe, simulate: true, new SimulatedOperator());
        foreach (var (name, size, daysAgo, units) in Lots)
        {
            clock.Ago = TimeSpan.FromDays(daysAgo);
            // A supplier each, or the rejected lot would tighten the newcomer's inspection.
            database.Lots.Open(
                new LotOrder(name, size, $"Simulator {name[^1]}", Simulated: true, By: "simulator"),
                recipe
            );
            foreach (var (index, fault) in units.Index().TakeWhile(_ => !stop.IsCancellationRequested))
            {
                var serial = $"SN9{name[^1]}{index + 1:0000}";
                workplace.Simulator!.Load(
                    Simulation.SeedOf(serial),
                    fault,
                    fault is null ? DemoCommand.Blemishes(recipe, random) : []
                );
                await workplace.TestAsync(
                    database,
                    new RunOrder(serial, name, Operator: "simulator"),
                    new RunListener(),
                    stop
                );
            }
            stop.ThrowIfCancellationRequested();
            _ =
                daysAgo > 1 && database.Lots.Get(name).Disposition != Disposition.Open
                    ? database.Lots.Close(name, "simulator")
                    : null;
        }
    }

    private sealed class PastTime : TimeProvider
    {
        public TimeSpan Ago { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() - Ago;
    }
}
