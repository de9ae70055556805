namespace TestStation.Station.Tests;

[Parallelizable(ParallelScope.Children)]
public class RunCommandTests : StationFixture
{
    [TestCase(null, 0, "pass")]
    [TestCase("short", 1, "fail")]
    [TestCase("meter-overload", 3, "error")]
    public async Task A_run_prints_one_document_stores_itself_and_exits_by_its_verdict(
        string? fault,
        int exitCode,
        string verdict
    )
    {
        string[] faultOption = fault is null ? [] : ["--fault", fault];

        var run = await RunJsonAsync($"run --recipe {Parts.Small} --serial SN000123 --lot L1 --simulate", faultOption);

        Assert.That(run.ExitCode, Is.EqualTo(exitCode));
        Assert.That(run["verdict"], Is.EqualTo(verdict));
        Assert.That(File.Exists(run["report"]), Is.True);
        var fields = run.Items("measurements")[0].AsObject().Select(field => field.Key);
        Assert.That(fields, Is.SupersetOf(new[] { "name", "value", "unit", "low", "high", "verdict" }));

        var listing = await RunJsonAsync("runs --lot L1");
        var listed = listing.Items("runs").Single();
        Assert.That($"{listed["runId"]}", Is.EqualTo(run["runId"]));
        Assert.That($"{listed["serial"]}", Is.EqualTo("SN000123"));
        Assert.That($"{listed["verdict"]}", Is.EqualTo(verdict));
    }

    [Test]
    public async Task A_run_with_no_bench_is_an_error_on_record()
    {
        var run = await RunAsync($"run --recipe {Parts.Small} --serial A");
        var listing = await RunAsync("runs");

        Assert.That(run.ExitCode, Is.EqualTo(3));
        Assert.That(run.Output, Does.Contain("The settings name no supply"));
        Assert.That(listing.Output, Does.Contain("error"));
    }
}
