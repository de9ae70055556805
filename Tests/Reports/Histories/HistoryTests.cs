namespace TestStation.Reports.Tests.Histories;

/// <summary>
/// Random histories of a lot, held to <see cref="Model"/> after each step. The variables HISTORIES and FIRST_SEED say how
/// many to play and from where, so that thousands can go through the databases, or one be played again.
/// </summary>
/// <remarks>A database draws serials from the system's random source, so the steps that a failure prints give the draw.</remarks>
public class HistoryTests
{
    private const int ThroughRules = 4000;
    private const int ThroughOneStation = 40;
    private const int ThroughLine = 12;

    // A database is replaced after so many, since QA's queue is read whole after each.
    private const int HistoriesPerSite = 50;

    private static readonly Reached[] OnlyOnLine = [Reached.OverfullSample, Reached.ClosingWaitedForStation];

    private static readonly Reached[] Common =
    [
        Reached.AcceptedWithNothingAgainstIt,
        Reached.Rejected,
        Reached.RejectedForUnfinishedRun,
        Reached.ModuleOnHold,
        Reached.ChangedAfterClosing,
    ];

    [TestCase(1)]
    [TestCase(2)]
    public void The_rules_agree_with_the_model(int stations)
    {
        var reached = SeedsFor(ThroughRules)
            .SelectMany(seed => History.Play(seed, stations, facts => new PurePlant(facts)));
        AssertReached(reached, Enum.GetValues<Reached>().Except(stations == 1 ? OnlyOnLine : []));
    }

    [Test]
    public void A_station_agrees_with_the_model() =>
        AssertReached(PlayStored(SeedsFor(ThroughOneStation), () => new Site(connection: null)), Common);

    [Test]
    [Platform("Linux")]
    public async Task A_line_agrees_with_the_model()
    {
        await using var server = await Postgres.CreateAsync();
        AssertReached(PlayStored(SeedsFor(ThroughLine), () => new Site(server.NewConnection())), Common);
    }

    private static IEnumerable<int> SeedsFor(int usualCount) =>
        Enumerable.Range(Variable("FIRST_SEED") ?? 1, Variable("HISTORIES") ?? usualCount);

    private static int? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text) : null;

    private static List<Reached> PlayStored(IEnumerable<int> seeds, Func<Site> newSite)
    {
        List<Reached> reached = [];
        foreach (var some in seeds.Chunk(HistoriesPerSite))
        {
            using var site = newSite();
            foreach (var seed in some)
            {
                reached.AddRange(
                    History.Play(seed, site.Stations.Length, facts => new StoredPlant(site, facts.Setting))
                );
            }
        }

        return reached;
    }

    private static void AssertReached(IEnumerable<Reached> reached, IEnumerable<Reached> expected)
    {
        var counts = reached.CountBy(outcome => outcome).OrderBy(count => count.Key).ToDictionary();
        TestContext.Out.WriteLine(string.Join('\n', counts.Select(count => $"{count.Value, 6} {count.Key}")));
        Assert.That(counts.Keys, Is.SupersetOf(expected));
    }
}
