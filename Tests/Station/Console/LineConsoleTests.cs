using TestStation.Records;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>A line of four stations around a central database. Only the first has a console running.</summary>
[Platform("Linux")]
public class LineConsoleTests : ConsoleFixture
{
    private const double UsualCurrentMa = 6;

    private static readonly string[] OtherStations = ["line-2", "line-3", "line-4"];

    [Test]
    public async Task A_station_tests_through_an_outage_and_the_centre_shows_the_line()
    {
        await using var server = await Postgres.CreateAsync();
        var connection = server.NewConnection();
        using var centre = Database.Central(connection, "centre", TimeProvider.System);
        await ServeAsync($$""" "central": "{{connection}}" """);

        await OpenALotOfTwoAsync();
        await TestThroughAnOutageAsync(server);
        SendResultsOfOtherStations(centre);
        await TheStationLearnsOfTheLotsOtherUnitAsync();
        await TheStationsLinePageShowsItsBacklogAsync();

        var station = Console;
        Console = await Served.StartAsync(Data["centre"], centre, "--central", "--config", Data["settings.json"]);
        await using (Console)
        {
            await SignInAsync("Quinn");
            await TheTrendsSingleOutAStationAsync();
            await ASerialIsFoundAtEveryStationAsync();
            await TheLinePageListsEveryStationAsync();
            await CloseTheLotWithoutTheOtherStationsAsync();
            await TheCentreStartsNoRunAsync();
            await TheCentreSaysWhenItsDatabaseIsDownAsync(server);
        }

        Console = station;
        var log = string.Join('\n', ReadLog());
        Assert.That(log, Does.Contain("cannot be used").And.Contain("is back").And.Not.Contain(Postgres.Password));
    }

    private static void StoreRun(Database station, RunOrder order, double currentMa)
    {
        var run = station.Runs.Begin(order, Parts.Recipe(), simulated: true);
        station.Runs.Finish(run, Results.Of(currentMa));
    }

    private async Task OpenALotOfTwoAsync()
    {
        var request = new
        {
            lot = "L1",
            part = Parts.Small,
            size = 2,
        };
        await Console.PostAsync("/api/lots", request);
        await SignInAsync(Served.Badge);
        await SeeAsync("#backlog", "All sent");
    }

    private async Task TestThroughAnOutageAsync(Postgres server)
    {
        await server.StopAsync();
        var request = new
        {
            serial = "SN1",
            lot = "L1",
            fault = "high-current",
        };
        var run = await Console.TestAsync(request);
        Assert.That($"{run["verdict"]}", Is.EqualTo("fail"));
        await SeeAsync("#backlog", "Link down: 1 to send");
        await LookAsync("line-down");

        await server.StartAsync();
        await SeeAsync("#backlog", "All sent");
    }

    private void SendResultsOfOtherStations(Database centre)
    {
        SendResults(centre, "line-2", UsualCurrentMa, lotOfFirstRun: "L1");
        SendResults(centre, "line-3", UsualCurrentMa);
        SendResults(centre, "line-4", UsualCurrentMa + 1.5);
    }

    /// <summary>Thirteen runs with a little scatter. The second is of SN1, which every station has tested.</summary>
    private void SendResults(Database centre, string name, double currentMa, string? lotOfFirstRun = null)
    {
        using var station = new Database(Data[name], name, TimeProvider.System);
        StoreRun(station, new($"{name}-0", lotOfFirstRun), currentMa);
        for (var unit = 1; unit <= 12; unit++)
        {
            var serial = unit == 1 ? "SN1" : $"{name}-{unit}";
            var scatterMa = unit % 4 / 10.0;
            StoreRun(station, new(serial), currentMa + scatterMa);
        }

        new Forwarder(station, centre).Sync(default);
    }

    private async Task TheStationLearnsOfTheLotsOtherUnitAsync()
    {
        await SeeAsync("#backlog", "All sent");
        await Eventually.TrueAsync(() => Database.Lots.Get("L1").Tested == 2);

        var answer = await Console.PostAsync("/api/runs", new { serial = "line-2-0", lot = "L1" });
        Assert.That($"{answer.Json["error"]}", Does.Contain("tested already"));
    }

    private async Task TheStationsLinePageShowsItsBacklogAsync()
    {
        await SignInAsync("Eng", Chinese);
        await Page.ClickAsync("nav [href='/line']");
        await SeeAsync("main", "本站有 0 条测试记录");
        await SeeAsync("#stations", "line-4");
        await LookAsync("line");
    }

    private async Task TheTrendsSingleOutAStationAsync()
    {
        await Page.GotoAsync("/trends");
        await SeeAsync("#stations", "line-4 reads differently: Supply current");
        await Page.Locator("#stations").ScrollIntoViewIfNeededAsync();
        await LookAsync("stations");
    }

    private async Task ASerialIsFoundAtEveryStationAsync()
    {
        await Page.GotoAsync("/runs?serial=SN1");
        var stations = await Page.Locator("#runs td:nth-child(6)").AllInnerTextsAsync();
        Assert.That(stations, Is.EqualTo(new[] { "line-4", "line-3", "line-2", "line-1" }));
    }

    private async Task TheLinePageListsEveryStationAsync()
    {
        await Page.GotoAsync("/line");
        Assert.That(await Page.ContentAsync(), Does.Contain("line-1").And.Not.Contain(Postgres.Password));

        var stations = await Page.Locator("#stations tbody th").AllInnerTextsAsync();
        Assert.That(stations, Is.EquivalentTo(OtherStations.Prepend("line-1")));
        var lastHeard = await Page.Locator("#stations tbody td").AllInnerTextsAsync();
        Assert.That(lastHeard, Is.All.Match(@"^\d{4}-\d\d-\d\d \d\d:\d\d$"));
        await LookAsync("line");
    }

    /// <summary>The first station's console answers by itself; the three others have been switched off.</summary>
    private async Task CloseTheLotWithoutTheOtherStationsAsync()
    {
        await Page.GotoAsync("/lots/show?name=L1");
        await CloseAndSignAsync();
        await SeeAsync(".alert", "line-2, line-3, line-4 may have results that are not sent");
        await LookAsync("awaited");

        foreach (var name in OtherStations)
        {
            await DecideAsync("#leave-out", name, "switched off, and never had this lot on its bench");
            await Expect(Page.Locator($"#leave-out [value={name}]")).ToHaveCountAsync(0);
        }

        await CloseAndSignAsync();
        await SeeAsync("#closed", "Quinn");
    }

    private async Task TheCentreStartsNoRunAsync()
    {
        var answer = await Console.PostAsync("/api/runs", new { serial = "SN2", part = Parts.Small });
        Assert.That(answer.Status, Is.EqualTo(400));
    }

    private async Task TheCentreSaysWhenItsDatabaseIsDownAsync(Postgres server)
    {
        await server.StopAsync();
        await VisitAsync();
        await SeeAsync(".alert", "cannot be used");
    }
}
