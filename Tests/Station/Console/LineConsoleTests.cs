using TestStation.Records;

namespace TestStation.Station.Tests;

[Platform("Linux")]
public class LineConsoleTests : ConsoleFixture
{
    [Test]
    public async Task A_station_tests_through_an_outage_and_the_centre_shows_the_line()
    {
        await using var server = await Postgres.CreateAsync();
        var connection = server.NewConnection();
        using var centre = Database.Central(connection, "centre", TimeProvider.System);
        await ServeAsync($$""" "central": "{{connection}}" """);
        var station = Console;
        await station.PostAsync(
            "/api/lots",
            new
            {
                lot = "L1",
                part = Parts.Small,
                size = 2,
            }
        );
        await SignInAsync(Served.Badge);
        await SeeAsync("#backlog", "All sent");

        await server.StopAsync();
        Assert.That(
            $"{(await station.TestAsync(new { serial = "SN1", lot = "L1", fault = "high-current" }))["verdict"]}",
            Is.EqualTo("fail")
        );
        await SeeAsync("#backlog", "Link down: 1 to send");
        await LookAsync("line-down");
        await server.StartAsync();
        await SeeAsync("#backlog", "All sent");

        foreach (var (name, offset) in new[] { ("line-2", 0), ("line-3", 0), ("line-4", 1.5) })
        {
            using var other = new Database(Data[name], name, TimeProvider.System);
            other.Runs.Finish(
                other.Runs.Begin(new($"{name}-0", name == "line-2" ? "L1" : null), Parts.Recipe(), simulated: true),
                Results.Of(6 + offset)
            );
            Enumerable
                .Range(1, 12)
                .ToList()
                .ForEach(unit =>
                    other.Runs.Finish(
                        other.Runs.Begin(new(unit == 1 ? "SN1" : $"{name}-{unit}"), Parts.Recipe(), simulated: true),
                        Results.Of(6 + offset + unit % 4 / 10.0)
                    )
                );
            new Forwarder(other, centre).Sync(default);
        }
        await SeeAsync("#backlog", "All sent");
        await Eventually.TrueAsync(() => Database.Lots.Get("L1").Tested == 2);
        Assert.That(
            $"{(await station.PostAsync("/api/runs", new { serial = "line-2-0", lot = "L1" })).Json["error"]}",
            Does.Contain("tested already")
        );

        Console = await Served.StartAsync(Data["centre"], centre, "--central", "--config", Data["settings.json"]);
        await using (Console)
        {
            await SignInAsync("Quinn");
            await Page.GotoAsync("/trends");
            await SeeAsync("#stations", "line-4 reads differently: Supply current");
            await Page.Locator("#stations").ScrollIntoViewIfNeededAsync();
            await LookAsync("stations");
            await Page.GotoAsync("/runs?serial=SN1");
            Assert.That(
                await Page.Locator("#runs td:nth-child(5)").AllInnerTextsAsync(),
                Is.EqualTo(new[] { "line-4", "line-3", "line-2", "line-1" })
            );
            await Page.GotoAsync("/line");
            Assert.That(await Page.ContentAsync(), Does.Contain("line-1").And.Not.Contain(Postgres.Password));

            // The first station's console answers by itself; the three others have been switched off.
            await Page.GotoAsync("/lots/show?name=L1");
            await Page.ClickAsync("#close button");
            await SeeAsync(".alert", "line-2, line-3, line-4 may have results that are not sent");
            await LookAsync("awaited");
            foreach (var name in new[] { "line-2", "line-3", "line-4" })
            {
                await Page.SelectOptionAsync("#leave-out select", name);
                await Page.FillAsync("#leave-out [name=reason]", "switched off, and never had this lot on its bench");
                await Page.ClickAsync("#leave-out button");
                await Microsoft
                    .Playwright.Assertions.Expect(Page.Locator($"#leave-out [value={name}]"))
                    .ToHaveCountAsync(0);
            }
            await Page.ClickAsync("#close button");
            await SeeAsync("#closed", "Quinn");
            Assert.That(
                (await Console.PostAsync("/api/runs", new { serial = "SN2", part = Parts.Small })).Status,
                Is.EqualTo(400)
            );
            await server.StopAsync();
            await VisitAsync();
            await SeeAsync(".alert", "cannot be used");
        }
        Console = station;
        Assert.That(
            string.Concat(Directory.GetFiles(Data["logs"]).Select(File.ReadAllText)),
            Does.Contain("cannot be used").And.Contain("is back").And.Not.Contain(Postgres.Password)
        );
    }
}
