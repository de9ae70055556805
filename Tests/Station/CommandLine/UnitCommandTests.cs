namespace TestStation.Station.Tests;

[Parallelizable(ParallelScope.Children)]
public class UnitCommandTests : StationFixture
{
    private const string Unit = "unit sn1 --simulate";

    [Test]
    public async Task In_a_folder_without_records_a_module_is_untested_and_nothing_is_made()
    {
        var unit = await RunJsonAsync(Unit);

        Assert.That(unit.ExitCode, Is.Zero);
        Assert.That(unit["status"], Is.EqualTo("untested"));
        Assert.That(unit.Error, Does.Contain("There are no records in"));
        Assert.That(Directory.GetFileSystemEntries(Data.Root), Is.Empty);
    }

    [Test]
    public async Task A_simulated_pass_says_nothing_of_the_real_module()
    {
        Store("SN1", Results.Pass);

        var unit = await RunJsonAsync("unit SN1");

        Assert.That(unit["status"], Is.EqualTo("untested"));
        Assert.That($"{unit.Items("notes").Single()}", Does.Contain("only simulated runs"));
    }

    [Test]
    public async Task A_failed_module_exits_0_with_its_status_and_its_runs()
    {
        Store("SN1", Results.Pass);
        Store("SN1", Results.Major);

        var json = await RunJsonAsync(Unit);
        var shown = await RunAsync(Unit);

        Assert.That(json.ExitCode, Is.Zero);
        Assert.That(json["status"], Is.EqualTo("fail"));
        Assert.That(json["reason"], Does.Contain("a major defect"));
        Assert.That(json.Items("runs").Select(run => $"{run["verdict"]}"), Is.EqualTo(new[] { "pass", "fail" }));
        Assert.That(shown.Output, Does.Contain("FAIL").And.Contain("REJECT bin"));
    }

    [TestCase("--void", "pass", "voided")]
    [TestCase("--reworked", "pass", "reworked")]
    [TestCase("--uphold", "fail", "upheld")]
    public async Task A_hold_is_listed_until_qa_settles_it(string option, string status, string key)
    {
        Store("SN1", Results.Major);
        Store("SN1", Results.Pass);

        var before = await RunJsonAsync("unit --holds");
        var settled = await RunJsonAsync($"{Unit} --by Quinn {option} seen");
        var after = await RunJsonAsync("unit --holds");

        Assert.That($"{before.Items("holds").Single()["serial"]}", Is.EqualTo("SN1"));
        Assert.That(settled["status"], Is.EqualTo(status));
        Assert.That($"{settled.Items("runs")[0][key]!["by"]}", Is.EqualTo("Quinn"));
        Assert.That(after.Items("holds"), Is.Empty);
    }

    [Test]
    public async Task A_run_that_is_named_is_the_one_voided()
    {
        var pass = Store("SN1", Results.Pass);

        var unit = await RunJsonAsync($"{Unit} --by Quinn --void mislabelled --run {pass}");

        Assert.That(unit["status"], Is.EqualTo("untested"));
    }

    [TestCase("unit", "either a serial number or --holds")]
    [TestCase("unit SN1 --holds", "either a serial number or --holds")]
    [TestCase($"{Unit} --void why", "A decision needs")]
    [TestCase($"{Unit} --by Quinn", "A decision needs")]
    [TestCase($"{Unit} --by Quinn --void why --uphold why", "A decision needs")]
    [TestCase($"{Unit} --by Quinn --void why --run 12", "--run")]
    [TestCase($"{Unit} --by Quinn --uphold why --run 00000000-0000-0000-0000-000000000001", "--run goes with --void")]
    [TestCase($"{Unit} --by Quinn --void why --run 00000000-0000-0000-0000-000000000001", "no such run")]
    public async Task Options_that_do_not_fit_decide_nothing(string line, string cause)
    {
        Store("SN1", Results.Major);

        var refused = await RunJsonAsync(line);

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused["error"], Does.Contain(cause));
        Assert.That(Database.Runs.List().Single().Voided, Is.Null);
    }
}
