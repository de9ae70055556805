using TestStation.Records;

namespace TestStation.Reports.Tests;

public class BackupTests : RecordsFixture
{
    public enum Damage
    {
        Zeroed,
        CutShort,
    }

    [Test]
    public void A_backup_is_taken_before_a_migration_and_can_be_restored()
    {
        DatabaseFiles.CopySample("initial", Folder);
        new Database(Folder["initial"], "x", Time).Dispose();
        var backup = Directory.GetFiles(Folder["initial/backups"]).Single();

        Directory.CreateDirectory(Folder["again"]);
        var (runs, replaced) = Backups.Restore(backup, Folder["again"], Time);
        Assert.That(runs, Is.EqualTo(2));
        Assert.That(replaced, Is.Null);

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
        var writing = Task.Run(() => StoreUnits(1, 60, Results.Minor));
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
        Assert.That(runs, Is.EqualTo(count));
        using (var restored = new Database(Folder.Root, "line-1", Time))
        {
            var finished = restored.Runs.Stream(new()).Where(run => run.Summary.FinishedAt is not null);
            Assert.That(restored.Runs.List(), Has.Count.EqualTo(count));
            Assert.That(Sql("PRAGMA journal_mode"), Is.EqualTo("wal"));
            Assert.That(finished.Select(run => run.Result.Verdict), Is.All.EqualTo(Verdict.Fail));
        }

        Assert.That(Backups.Restore(replaced!, Folder.Root, Time).Runs, Is.EqualTo(61));
    }

    [Test]
    public void Backups_of_the_same_second_get_names_of_their_own()
    {
        var first = Backups.Take(Database, null).File;
        var second = Backups.Take(Database, null).File;

        Assert.That(first, Does.EndWith("-backup.db"));
        Assert.That(second, Does.EndWith("-backup-2.db"));
    }

    [Test]
    public void Damage_deep_in_a_file_is_refused_by_opening_and_by_restoring([Values] Damage damage)
    {
        StoreUnits(1, 20, Results.Minor);
        var bytes = Spoil(File.ReadAllBytes(Backups.Take(Database, null).File), damage);
        var file = Folder.Write("damaged/teststation.db", bytes);

        Assert.That(
            () => new Database(Folder["damaged"], "x", Time),
            Throws.TypeOf<RecordsException>().With.Message.Contains("damaged").And.Message.Contains("put a backup")
        );
        Assert.That(File.ReadAllBytes(file), Is.EqualTo(bytes));

        Database.Dispose();
        var refusal = $"Nothing was restored. {file}: the database is damaged, and is left untouched";
        Assert.That(
            () => Backups.Restore(file, Folder.Root, Time),
            Throws.TypeOf<InputException>().With.Message.EqualTo(refusal)
        );
        Assert.That(Sql("SELECT count(*) FROM Runs"), Is.EqualTo(20));
    }

    private static byte[] Spoil(byte[] bytes, Damage damage)
    {
        if (damage == Damage.CutShort)
        {
            return bytes[..(bytes.Length / 2)];
        }

        Array.Clear(bytes, (int)(0.3 * bytes.Length), 20_000);
        return bytes;
    }
}
