using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>No command writes over records, by whatever path it is given them.</summary>
[Platform("Linux")]
[Parallelizable(ParallelScope.Children)]
public class OutputPathTests : StationFixture
{
    private const string Refusal = "would overwrite the records";

    private string Backup => Data["kept/monday.bak"];

    [SetUp]
    public async Task MakeRecordsAndLinksToThem()
    {
        Store("SN1", Results.Pass);
        Directory.CreateDirectory(Data["kept"]);
        Backups.Take(Database, Backup);
        Data.Write("kept/damaged.db", "no longer a database");

        File.CreateSymbolicLink(Data["soft.csv"], Database.Path);
        File.CreateSymbolicLink(Data["kept/soft.png"], "../soft.csv");
        File.CreateSymbolicLink(Data["journal.csv"], $"{Database.Path}-journal");
        Directory.CreateSymbolicLink(Data["kept/folder"], Data.Root);
        await Tool.RunAsync("ln", Backup, Data["hard.csv"]);
        await Tool.RunAsync("ln", $"{Database.Path}-shm", Data["index.csv"]);
    }

    [Test]
    public void A_device_is_no_output_file() =>
        Assert.That(
            () => OutputPaths.ForFile("/dev/null"),
            Throws.TypeOf<InputException>().With.Message.Contains("device")
        );

    [TestCase("teststation.db")]
    [TestCase("TestStation.DB")]
    [TestCase("teststation.db-wal")]
    [TestCase("teststation.db-SHM")]
    [TestCase("teststation.db-journal")]
    [TestCase("teststation.db.lock")]
    [TestCase("teststation.db-journal/runs.csv")]
    [TestCase("kept/../teststation.db")]
    [TestCase("kept/folder/teststation.db")]
    [TestCase("kept/folder/teststation.db-journal")]
    [TestCase("kept/monday.bak")]
    [TestCase("kept/monday.bak-wal")]
    [TestCase("kept/damaged.db")]
    [TestCase("kept/soft.png")]
    [TestCase("soft.csv")]
    [TestCase("journal.csv")]
    [TestCase("hard.csv")]
    [TestCase("index.csv")]
    public Task An_export_is_refused(string name) => AssertRefusedAsync("export --format csv", Data[name]);

    [TestCase("backup", "kept/folder/teststation.db-journal")]
    [TestCase($"simulate --recipe {Parts.Small} --write-config", "hard.csv")]
    public Task Another_commands_file_is_refused(string line, string name) => AssertRefusedAsync(line, Data[name]);

    [Test]
    public Task An_imported_recipe_is_refused()
    {
        var table = Data.Write("init.c", "WriteComm(0x11);\nDelay(120);\nWriteComm(0x29);\n");
        var target = Data["teststation.db-journal"];
        return AssertRefusedAsync($"recipe import-init --recipe {Parts.Small} --write", target, table);
    }

    [Test]
    public Task A_marked_up_picture_is_refused()
    {
        using var grey = new OpenCvSharp.Mat(200, 200, OpenCvSharp.MatType.CV_8U, OpenCvSharp.Scalar.All(128));
        var picture = Data.Write("gray.png", grey.ImEncode(".png"));
        return AssertRefusedAsync("inspect --pattern gray --mm-per-px 0.1 --mark-up", Data["kept/soft.png"], picture);
    }

    [Test]
    public Task Frames_are_refused()
    {
        File.CreateSymbolicLink(Path.Combine(Directory.CreateDirectory(Data["shots"]).FullName, "white.png"), Backup);
        return AssertRefusedAsync($"run --recipe {Parts.Small} --serial SN2 --simulate --save-frames", Data["shots"]);
    }

    [TestCase("runs.csv")]
    [TestCase("teststation.db.csv")]
    public async Task An_earlier_export_is_replaced(string name)
    {
        var file = Data.Write(name, "earlier");

        var export = await RunAsync("export", file);

        Assert.That(export.ExitCode, Is.Zero, export.Error);
        Assert.That(File.ReadAllText(file), Does.Contain("SN1"));
    }

    [Test]
    public async Task A_backup_elsewhere_may_have_the_databases_name()
    {
        var backup = await RunJsonAsync("backup", Data["kept/teststation.db"]);

        Assert.That(backup["runs"], Is.EqualTo("1"));
    }

    private async Task AssertRefusedAsync(string line, params string[] whole)
    {
        var backupBefore = File.ReadAllBytes(Backup);

        var outcome = await RunJsonAsync(line, whole);

        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome["error"], Does.Contain(Refusal));
        Assert.That(File.ReadAllBytes(Backup), Is.EqualTo(backupBefore));
        Assert.That(Path.Exists($"{Database.Path}-journal"), Is.False);
        Assert.That((await RunJsonAsync("runs")).Items("runs"), Has.Count.EqualTo(1));
    }
}
