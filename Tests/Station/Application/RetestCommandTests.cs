using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>The command line has the console's rules about serials, although a script cannot be asked.</summary>
public class RetestCommandTests : StationFixture
{
    private const string TestSN1 = $"run --recipe {Parts.Small} --serial SN1 --simulate --operator Olga";

    [Test]
    public async Task A_script_tests_a_serial_again_with_a_warning_and_an_audit_entry()
    {
        Store("SN1", Results.Pass);

        var run = await RunJsonAsync(TestSN1);

        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(run["verdict"], Is.EqualTo("pass"));
        Assert.That(run.Error, Does.Contain("SN1 has been tested already: pass; it is tested all the same"));
        Assert.That(run.Error, Does.Not.Contain("HOLD"));
        AssertRetestIsOnRecord();
    }

    [Test]
    public async Task With_retest_there_is_no_warning_but_still_the_audit_entry()
    {
        Store("SN1", Results.Pass);

        var run = await RunJsonAsync($"{TestSN1} --retest");

        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(run.Error, Is.Empty);
        AssertRetestIsOnRecord();
    }

    [Test]
    public async Task A_pass_after_a_fail_warns_that_the_module_goes_on_hold()
    {
        Store("SN1", Results.Major);

        var run = await RunAsync($"{TestSN1} --retest");

        Assert.That(run.ExitCode, Is.Zero, "the exit code is that of this run");
        Assert.That(run.Error, Does.Contain("It passed now, but not an earlier test. Put it in the HOLD bin, for QA."));
    }

    [Test]
    public async Task A_part_number_as_the_serial_exits_2_and_stores_nothing()
    {
        var run = await RunJsonAsync($"run --recipe {Parts.Small} --serial {Parts.Small} --simulate --retest");

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run["error"], Does.Contain("is a part number"));
        Assert.That(Directory.GetFileSystemEntries(Data.Root), Is.Empty);
    }

    private void AssertRetestIsOnRecord()
    {
        var entry = Audited(Deed.TestedAnyway).Single();
        Assert.That(entry.By, Is.EqualTo("Olga"));
        Assert.That(entry.Subject, Is.EqualTo("SN1"));
        Assert.That(entry.Explanation.Code, Is.EqualTo("scan.tested-already"));
        Assert.That(Database.Runs.List(), Has.Count.EqualTo(2));
    }
}
