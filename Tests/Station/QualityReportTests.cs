namespace TestStation.Station.Tests;

/// <summary>The commands of a QA engineer, and their reports in a browser.</summary>
public class QualityReportTests : BrowserFixture
{
    [Test]
    public async Task Spc_charts_subgroups_and_keeps_a_columns_name_as_text()
    {
        var table = Data.Write("spc.csv", "g;<b>mA\na;9\na;11\nb;10,5\nb;9,5\n");

        await OpenAsync(
            await RunAsync("spc", table, "--value", "<b>mA", "--subgroup", "g", "--lsl", "4", "--usl", "14")
        );

        Assert.That(await FactAsync("Cp"), Is.EqualTo("1.25"));
        Assert.That(await FactAsync("Cpk"), Is.EqualTo("1.00"));
        Assert.That(await FactAsync("Ppk"), Is.EqualTo("1.46"));
        Assert.That(await Page.Locator("h1").InnerTextAsync(), Does.Contain("<b>mA"));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task Msa_gives_the_gauges_share()
    {
        const double GaugeVariance = 3.2;
        const double TotalVariance = 52.8;
        var table = Data.Write(
            "msa.csv",
            "part,operator,value\n1,A,-1\n1,A,1\n1,B,1\n1,B,3\n2,A,9\n2,A,11\n2,B,11\n2,B,13\n"
        );

        await OpenAsync(await RunAsync("msa", table));

        var percent = 100 * Math.Sqrt(GaugeVariance / TotalVariance);
        Assert.That(await Page.Locator("#verdict").InnerTextAsync(), Is.EqualTo($"{percent:0.0} %"));
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_reliability_study_shows_both_sides()
    {
        string[] run = ["run", "--recipe", Parts.Small, "--serial", "SN1", "--simulate", "--study", "R1"];
        await RunAsync("reliability", "open", "R1", "--recipe", Parts.Small, "--stress", "thermal-shock", "--simulate");
        await RunAsync([.. run, "--stage", "before"]);
        await RunAsync([.. run, "--stage", "after", "--fault", "high-current"]);

        var study = await RunAsync("reliability", "show", "R1");
        await OpenAsync(study);

        Assert.That(study.ExitCode, Is.EqualTo(1));
        Assert.That(await FactAsync("Stress"), Is.EqualTo("thermal shock"));
        Assert.That(
            await Page.Locator("#units tbody").InnerTextAsync(),
            Does.Match(@"Supply current went from [5-7][\d.]* mA to 1[\d.]+ mA")
        );
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task An_audit_judges_what_it_is_given_and_says_what_it_was_not()
    {
        string[] audit = ["audit", "--recipe", Parts.Small, "--serial", "SN9", "--simulate", "--humidity", "60"];
        var tooWarm = await RunAsync([.. audit, "--temperature", "30"]);
        Assert.That(tooWarm["verdict"], Is.EqualTo("error"));

        // Ramps of 40 ms take 32 ms from 10 to 90 %, and 50 ms are allowed for both.
        var light = WriteWaveform("light.csv", ms => Math.Clamp(Math.Min(ms - 40, 240 - ms) / 40, 0, 1));
        var logic = WriteWaveform("te.csv", ms => ms % 20 < 10 ? 0.1 : 1.83);
        var outcome = await RunAsync([.. audit, "--temperature", "25", "--response", light, "--logic", logic]);
        var brokenRules = outcome.Json["violations"]!.AsArray().Select(violation => $"{violation!["rule"]}");
        Assert.That(brokenRules, Is.EqualTo(new[] { "response-time" }));

        await OpenAsync(outcome);
        Assert.That(await Page.Locator("[data-name=response-time] td.number").InnerTextAsync(), Does.StartWith("64"));
        Assert.That(
            await Page.Locator(".warning").AllInnerTextsAsync(),
            Has.Count.EqualTo(1).And.All.StartWith("Not checked: viewing angles")
        );
        await AssertAccessibleAndSelfContainedAsync();
    }

    [Test]
    public async Task A_row_of_totals_is_not_charted_as_a_reading()
    {
        var table = Data.Write("total.csv", "unit,mA\na,5\nb,6\nTotal,11\n");

        var outcome = await RunAsync("spc", table, "--value", "mA");

        Assert.That(outcome.Error, Does.Contain("total.csv:4: 'Total' sums up"));
    }

    [TestCase("aql plan --lot-size 1,000 --aql 1", "--lot-size: '1,000' is not a whole number")]
    [TestCase("aql plan --lot-size 100 --aql 0,1", "--aql: '0,1' is not a number")]
    [TestCase("runs --from 5/1/26", "is not a day")]
    [TestCase("msa", "Give either a file")]
    [TestCase("export out.txt", "give --format")]
    public async Task Bad_arguments_are_refused_in_plain_words(string line, string expected)
    {
        var outcome = await RunAsync(line.Split(' '));

        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(expected));
    }

    /// <summary>300 ms, sampled twice a millisecond.</summary>
    private string WriteWaveform(string name, Func<double, double> valueAt)
    {
        var rows = Enumerable.Range(0, 600).Select(sample => sample / 2.0).Select(ms => $"{ms},{valueAt(ms):0.0000}");
        return Data.Write(name, "time_ms,value\n" + string.Join('\n', rows));
    }
}
