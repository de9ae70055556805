using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Reports.Tests;

public class StoredDataTests : RecordsFixture
{
    private Database Sample(string name) =>
        new(
            Path.GetDirectoryName(
                Folder.Write(
                    $"{name}/teststation.db",
                    File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats", $"{name}.db"))
                )
            )!,
            "x",
            Time
        );

    /// <summary>These files were written by the program itself, and are never made again: every later version must open them.</summary>
    [TestCase("initial")]
    [TestCase("line")]
    public void A_database_of_each_format_opens_whole(string format)
    {
        using var database = Sample(format);
        var (lot, runs) = (
            database.Lots.Get("L1"),
            database.Runs.List(new(Lot: "L1")).Select(run => database.Runs.Find(run.Id)!).ToList()
        );
        Assert.That(
            (lot.Disposition, lot.Reason),
            Is.EqualTo((Disposition.Rejected, "1 of 2 units has a minor defect, and 1 rejects the lot."))
        );
        Assert.That(
            runs.Select(run =>
                (run.Summary.Serial, run.Summary.Verdict, run.Result.Verdict, run.Result.Measurements.Count())
            ),
            Is.EqualTo(new[] { ("SN1", Verdict.Pass, Verdict.Pass, 34), ("SN2", Verdict.Fail, Verdict.Fail, 34) })
        );
        Assert.That(
            Views.Of(runs[1], Language.English),
            Does.Contain("data:image/png;base64,iVBOR").And.Contain("Luminance map")
        );
        Assert.That(new Forwarder(database, database).Backlog.Runs, Is.EqualTo(database.Runs.List().Count));
        database.Runs.Finish(database.Runs.Begin(new("SN3"), runs[0].Recipe, simulated: true), Results.Pass);
        if (format == "line")
        {
            Assert.That(
                (runs[1].Summary.MachineVerdict, runs[1].Rulings.Single().LengthMm, runs[0].Result.Cycle!.Total > 0),
                Is.EqualTo((Verdict.Review, 0.45, true))
            );
            Assert.That(Station.Web.Credentials.Verify(database.Accounts.Find("Quinn"), "correct horse"), Is.True);
            Assert.That(database.Trail.Latest(9).Select(entry => entry.Action), Does.Contain("ruled"));
        }
    }

    [Test]
    public void A_backup_is_taken_before_a_migration_and_can_be_restored()
    {
        Sample("initial").Dispose();
        var backup = Directory.GetFiles(Folder["initial/backups"]).Single();
        Assert.That(Backups.Restore(backup, Folder.Write("again/x", "")[..^2], Time), Is.EqualTo((2, (string?)null)));
        using var again = new Database(Folder["again"], "x", Time);
        Assert.That(
            Directory.GetFiles(Folder["again/backups"]).Single(),
            Does.EndWith("before-upgrade.db"),
            "the backup is of the older format"
        );
    }

    [Test]
    public async Task A_backup_taken_during_runs_is_whole_and_restoring_it_loses_nothing()
    {
        var writing = Task.Run(() =>
            Enumerable.Range(0, 60).ToList().ForEach(unit => Store($"SN{unit}", Results.Minor))
        );
        await Eventually.TrueAsync(() => Database.Runs.List().Count > 5);
        var (file, count) = Backups.Take(Database, Folder["kept.db"]);
        await writing;
        Store("LATER", Results.Pass);
        Assert.That(
            () => Backups.Take(Database, file),
            Throws.TypeOf<InputException>().With.Message.Contains("exists")
        );
        Assert.That(
            () => Backups.Restore(file, Folder.Root, Time),
            Throws.TypeOf<RecordsException>().With.Message.Contains("in use")
        );

        Database.Dispose();
        var (runs, replaced) = Backups.Restore(file, Folder.Root, Time);
        using (var restored = new Database(Folder.Root, "line-1", Time))
        {
            Assert.That(
                (runs, restored.Runs.List().Count, Sql("PRAGMA journal_mode")),
                Is.EqualTo((count, count, "wal"))
            );
            Assert.That(
                restored
                    .Runs.Stream(new())
                    .Where(run => run.Summary.FinishedAt is not null)
                    .Select(run => run.Result.Verdict),
                Is.All.EqualTo(Verdict.Fail)
            );
        }
        Assert.That(Backups.Restore(replaced!, Folder.Root, Time).Runs, Is.EqualTo(61));
    }

    [TestCase(0.3, 1.0)]
    [TestCase(-1, 0.5)]
    public void Damage_deep_in_a_file_is_refused_by_opening_and_by_restoring(double zeroedAt, double kept)
    {
        Enumerable.Range(0, 20).ToList().ForEach(unit => Store($"SN{unit}", Results.Minor));
        var bytes = File.ReadAllBytes(Backups.Take(Database, null).File);
        bytes = bytes[..(int)(kept * bytes.Length)];
        bytes.AsSpan(Math.Max(0, (int)(zeroedAt * bytes.Length)), zeroedAt < 0 ? 0 : 20_000).Clear();
        var file = Folder.Write("damaged/teststation.db", bytes);
        Assert.That(
            () => new Database(Folder["damaged"], "x", Time),
            Throws.TypeOf<RecordsException>().With.Message.Contains("damaged")
        );
        Assert.That(File.ReadAllBytes(file), Is.EqualTo(bytes));
        Database.Dispose();
        Assert.That(
            () => Backups.Restore(file, Folder.Root, Time),
            Throws.TypeOf<InputException>().With.Message.Contains("Nothing was restored")
        );
        Assert.That(Sql("SELECT count(*) FROM Runs"), Is.EqualTo(20));
    }

    [Test]
    public void Only_a_run_whose_process_has_gone_is_marked_aborted()
    {
        var live = Database.Runs.Begin(new("LIVE"), Parts.Recipe(), simulated: false);
        using (var other = new Database(Folder.Root, "line-1", Time))
        {
            other.Runs.Begin(new("BROKEN"), Parts.Recipe(), simulated: false);
            Assert.That(other.Runs.Recover(), Is.Empty);
        }
        Assert.That(Database.Runs.Recover().Select(run => run.Serial), Is.EqualTo(new[] { "BROKEN" }));
        Database.Runs.Finish(live, Results.Pass);
        Assert.That(
            Database.Runs.List().Select(run => (run.Verdict, run.FinishedAt is not null)),
            Is.EqualTo(new[] { (Verdict.Pass, true), (Verdict.Aborted, true) })
        );
    }
}
