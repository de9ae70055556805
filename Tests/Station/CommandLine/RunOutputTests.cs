namespace TestStation.Station.Tests;

/// <summary>What is said beside a verdict.</summary>
[Parallelizable(ParallelScope.Children)]
public class RunOutputTests : StationFixture
{
    private const string Blameless = "does not count against the module";

    [Test]
    public async Task A_run_that_errs_after_a_fault_shows_the_fault_and_where_the_module_goes()
    {
        StoreErrorAfterFault();

        var report = await RunAsync("report SN1");

        Assert.That(report.Error, Does.Contain("ERROR").And.Contain("major: Supply current"));
        Assert.That(report.Error, Does.Contain("FAIL").And.Contain("REJECT bin").And.Not.Contain(Blameless));
        Assert.That(File.Exists(report.Output.Trim()), Is.True);
    }

    [Test]
    public async Task A_run_that_errs_without_a_fault_does_not_blame_the_module()
    {
        var run = await RunAsync($"run --recipe {Parts.Small} --serial SN1 --simulate --fault meter-overload");

        Assert.That(run.ExitCode, Is.EqualTo(3));
        Assert.That(run.Output, Does.Contain(Blameless).And.Contain("Not reached:"));
        Assert.That(run.Output, Does.Not.Contain("The status of").And.Not.Contain("major:"));
    }

    [Test]
    public async Task A_pass_after_a_fault_exits_0_and_shows_the_hold()
    {
        Store("SN1", Results.Major);

        var run = await RunAsync($"run --recipe {Parts.Small} --serial SN1 --simulate --retest");

        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(run.Output, Does.Contain("HOLD    The status of SN1").And.Contain("Not checked:"));
        Assert.That(run.Error, Does.Contain("HOLD bin"));
    }

    [Test]
    public async Task The_list_of_runs_has_the_status_beside_the_verdict()
    {
        StoreErrorAfterFault();

        var json = await RunJsonAsync("runs");
        var shown = await RunAsync("runs");

        var run = json.Items("runs").Single();
        Assert.That($"{run["verdict"]} {run["showedFault"]} {run["status"]}", Is.EqualTo("error true fail"));
        Assert.That(shown.Output, Does.Match(@"error \(showed a fault, simulated\) +fail"));
    }

    [Test]
    public async Task Grading_a_table_says_that_nothing_electrical_was_checked()
    {
        var table = Data.Write("d.csv", "unit,kind,x_mm,y_mm,length_mm,width_mm\nA,,,,,\n");

        var graded = await RunJsonAsync($"grade --recipe {Parts.Small}", table);

        Assert.That(graded.Items("notChecked").Select(line => $"{line}"), Has.Some.Contain("the supply current"));
    }

    private void StoreErrorAfterFault()
    {
        var fault = Results.Major;
        var broken = Results.Error.Attempts[0] with { Step = "backlight" };
        Store(
            "SN1",
            fault with
            {
                Required = [.. fault.Required, broken.Step],
                Attempts = [.. fault.Attempts, broken],
            }
        );
    }
}
