namespace TestStation.Station.Tests;

/// <summary>The commands of a QA engineer, and their reports in a browser.</summary>
public class QualityReportTests : BrowserFixture
{
    private string Wave(string name, Func<double, double> at) =>
        Data.Write(
            name,
            "time_ms,value\n"
                + string.Join('\n', Enumerable.Range(0, 600).Select(i => $"{i / 2.0},{at(i / 2.0):0.0000}"))
        );

    [Test]
    public async Task Spc_charts_subgroups_and_keeps_a_columns_name_as_text()
    {
        await OpenAsync(
            await RunAsync(
                "spc",
                Data.Write("spc.csv", "g;<b>mA\na;9\na;11\nb;10,5\nb;9,5\n"),
                "--value",
                "<b>mA",
                "--subgroup",
                "g",
                "--lsl",
                "4",
                "--usl",
                "14"
            )
        );
        Assert.That(
            (await FactAsync("Cp"), await FactAsync("Cpk"), await FactAsync("Ppk")),
            Is.EqualTo(("1.25", "1.00", "1.46"))
        );
        Assert.That(await Page.Locator("h1").InnerTextAsync(), Does.Contain("<b>mA"));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task Msa_gives_the_gauges_share()
    {
        await OpenAsync(
            await RunAsync(
                "msa",
                Data.Write(
                    "msa.csv",
                    "part,operator,value\n1,A,-1\n1,A,1\n1,B,1\n1,B,3\n2,A,9\n2,A,11\n2,B,11\n2,B,13\n"
                )
            )
        );
        Assert.That(
            await Page.Locator("#verdict").InnerTextAsync(),
            Is.EqualTo($"{100 * Math.Sqrt(3.2 / 52.8):0.0} %")
        );
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_reliability_study_shows_both_sides()
    {
        await RunAsync("reliability", "open", "R1", "--recipe", Parts.Small, "--stress", "thermal-shock", "--simulate");
        string[] run = ["run", "--recipe", Parts.Small, "--serial", "SN1", "--simulate", "--study", "R1", "--stage"];
        await RunAsync([.. run, "before"]);
        await RunAsync([.. run, "after", "--fault", "high-current"]);
        var study = await RunAsync("reliability", "show", "R1");
        await OpenAsync(study);
        Assert.That((study.ExitCode, await FactAsync("Stress")), Is.EqualTo((1, "thermal shock")));
        Assert.That(
            await Page.Locator("#units tbody").InnerTextAsync(),
            Does.Match(@"Supply current went from [5-7][\d.]* mA to 1[\d.]+ mA")
        );
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task An_audit_judges_what_it_is_given_and_says_what_it_was_not()
    {
        string[] audit =
        [
            "audit",
            "--recipe",
            Parts.Small,
            "--serial",
            "SN9",
            "--simulate",
            "--humidity",
            "60",
            "--temperature",
        ];
        Assert.That((await RunAsync([.. audit, "30"]))["verdict"], Is.EqualTo("error"));
        // Ramps of 40 ms take 32 ms from 10 to 90 %, and 50 ms are allowed for both.
        var outcome = await RunAsync([
            .. audit,
            "25",
            "--response",
            Wave("light.csv", ms => Math.Clamp(Math.Min(ms - 40, 240 - ms) / 40, 0, 1)),
            "--logic",
            Wave("te.csv", ms => ms % 20 < 10 ? 0.1 : 1.83),
        ]);
        Assert.That(
            outcome.Json["violations"]!.AsArray().Select(violation => $"{violation!["rule"]}"),
            Is.EqualTo(new[] { "response-time" })
        );
        await OpenAsync(outcome);
        Assert.That(await Page.Locator("[data-name=response-time] td.number").InnerTextAsync(), Does.StartWith("64"));
        Assert.That(
            await Page.Locator(".warning").AllInnerTextsAsync(),
            Has.Count.EqualTo(1).And.All.StartWith("Not checked: viewing angles")
        );
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_row_of_totals_is_not_charted_as_a_reading() =>
        Assert.That(
            (await RunAsync("spc", Data.Write("total.csv", "unit,mA\na,5\nb,6\nTotal,11\n"), "--value", "mA")).Error,
            Does.Contain("total.csv:4: 'Total' sums up")
        );

    [TestCase("aql plan --lot-size 1,000 --aql 1", "--lot-size: '1,000' is not a whole number")]
    [TestCase("aql plan --lot-size 100 --aql 0,1", "--aql: '0,1' is not a number")]
    [TestCase("runs --from 5/1/26", "is not a day")]
    [TestCase("msa", "Give either a file")]
    [TestCase("export out.txt", "give --format")]
    public async Task Bad_arguments_are_refused_in_plain_words(string line, string expected) =>
        Assert.That(
            await RunAsync(line.Split(' ')),
            Has.Property("ExitCode").EqualTo(2).And.Property("Error").Contains(expected)
        );
}
