using Microsoft.EntityFrameworkCore;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

public class StorageFaultTests : StationFixture
{
    private const long Megabyte = 1024 * 1024;

    [Test]
    public async Task No_commit_no_verdict()
    {
        void BreakDatabase(string step) =>
            Database.Read(context => context.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS Instruments"));

        var request = StationUnderTest.Request(Parts.Recipe(), "A", new RunListener(Started: BreakDatabase));

        await Assert.ThatAsync(
            () => Station.TestAsync(request with { Simulated = new ModuleToSimulate(Fault.Short) }),
            Throws.TypeOf<UnstoredException>().With.Message.Contains("there is no verdict")
        );
        Assert.That(Database.Runs.List().Single().Verdict, Is.EqualTo(Verdict.Aborted));
    }

    [Test]
    [Platform("Linux")]
    public async Task Frames_are_kept_of_flagged_units_until_they_are_old_and_a_full_disk_stops_the_next_run()
    {
        var oldFrame = Data.Write("frames/20200101-080000_SN0_0/white.png", "");
        var usersFile = Data.Write("frames/notes/keep.txt", "");

        // A station of its own, since frames are written and removed in the background until it is disposed of.
        await using (var station = new StationUnderTest(Data.Root))
        {
            await station.TestAsync(QuickModule.Request("GOOD"));
            await station.TestAsync(QuickModule.Request("BAD", Fault.LargeSpot));
            await Eventually.TrueAsync(() => FindFramesOf("BAD") is not null);

            station.FreeBytes = 499 * Megabyte;
            var noStepMayRun = new RunListener(Started: _ => Assert.Fail("a step ran"));
            await Assert.ThatAsync(
                () => station.TestAsync(QuickModule.Request("LATE") with { Listener = noStepMayRun }),
                Throws.TypeOf<RecordsException>().With.Message.Contains("499 MB are free")
            );
        }

        Assert.That(File.Exists(oldFrame), Is.False);
        Assert.That(File.Exists(usersFile), Is.True);
        Assert.That(Directory.GetDirectories(Data["frames"]), Has.Length.EqualTo(2));
        Assert.That(Database.Runs.List(), Has.Count.EqualTo(2));

        var recipe = WriteRecipe(QuickModule.Recipe);
        var inspected = await Command.RunAsync("inspect", FindFramesOf("BAD")!, "--recipe", recipe, "--json");
        Assert.That(inspected["verdict"], Is.EqualTo("fail"));
    }

    /// <returns>None until they are written in full.</returns>
    private string? FindFramesOf(string serial)
    {
        if (Directory.GetDirectories(Data["frames"], $"*{serial}*") is not [var folder])
        {
            return null;
        }

        return folder.EndsWith(".part", StringComparison.Ordinal) ? null : folder;
    }
}
