using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>What is done on the command line reaches the audit trail, as it does from the console.</summary>
public class AuditedCommandTests : StationFixture
{
    [Test]
    public async Task A_calibration_that_is_taken_is_audited_with_its_name_and_part()
    {
        var taken = await RunJsonAsync($"calibrate --simulate --recipe {Parts.Small} --by Eng");

        var entry = Audited(Deed.Calibrated).Single();
        Assert.That(entry.By, Is.EqualTo("Eng"));
        Assert.That(entry.Subject, Is.EqualTo($"{Path.GetFileName(taken["calibration"])}, {Parts.Small}"));
    }

    [Test]
    public async Task A_calibration_that_is_imported_is_audited_with_its_name()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        using var calibration = Simulation.CalibrationOf(bench, TimeProvider.System);
        calibration.Save(Data["brought"]);

        var imported = await RunJsonAsync("calibrate --by Eng --from", Data["brought"]);

        var entry = Audited(Deed.Calibrated).Single();
        Assert.That(entry.By, Is.EqualTo("Eng"));
        Assert.That(entry.Subject, Is.EqualTo(Path.GetFileName(imported["calibration"])));
    }

    [Test]
    [Platform("Linux")]
    public async Task Ctrl_C_in_a_run_is_audited_as_a_stop()
    {
        var runs = Database.Runs;
        var recipe = WriteRecipe(Parts.Soaking());
        using var run = Command.Start(
            Command.Line("run --serial SN1 --simulate --recipe", recipe, "--data", Data.Root)
        );
        await Eventually.TrueAsync(() => runs.List().Count == 1);

        await Command.SignalAsync(run, "INT");

        var entry = Audited(Deed.Stopped).Single();
        Assert.That(run.ExitCode, Is.EqualTo(3));
        Assert.That(runs.List().Single().Verdict, Is.EqualTo(Verdict.Aborted));
        Assert.That(entry.Subject, Is.EqualTo("SN1"));
        Assert.That(entry.Explanation.Code, Is.EqualTo("nest.program-stopped"));
    }
}
