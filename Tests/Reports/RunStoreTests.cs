using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TestStation.Records;

namespace TestStation.Reports.Tests;

public class RunStoreTests : RecordsFixture
{
    [Test]
    public void A_result_comes_back_whole()
    {
        var plain = Results.Of(
            20,
            new Defect(DefectKind.Mura, 3, 4, 5, 4)
            {
                Semu = 2.05,
                Uncertainty = new(0.4, 0.3, 0.2),
                SeenOn = Pattern.Gray,
                Remark = "暗",
                Crops = [new Crop(Pattern.Gray, [1, 2, 3], 15)],
            },
            new Defect(DefectKind.BrightDot, 9, 9, 0.1275, 0.0425)
            {
                SubPixel = new(70, 70, Channel.Blue),
                AngleDegrees = 90,
                OrKind = DefectKind.Dust,
            },
            new Defect(DefectKind.EdgeChip, -2, 9, 4, 0.2) { DepthMm = 0.1 }
        );
        var result = plain with
        {
            Attempts =
            [
                Results.Pass.Attempts[0] with
                {
                    Superseded = true,
                },
                .. plain.Attempts,
                Results.Pass.Attempts[0] with
                {
                    IsCleanUp = true,
                    Measurements = [],
                },
            ],
            Instruments = [new("supply", "TCPIP::127.0.0.1::1::SOCKET", "A,B,C,D")],
            Notes = ["a note"],
            Calibration = "yesterday's",
            WireLog = "> *IDN?",
            Luminance = new LuminanceMap(2, 1, [0.9f, 1], [0.95, 1])
            {
                CentreLuminance = 250,
                Signal = 0.02,
                Colors =
                [
                    [0.3, 0.3, 0.4],
                ],
            },
        };
        var run = Database.Runs.Find(Store("007", result))!;
        Assert.That(JsonSerializer.Serialize(run.Result), Is.EqualTo(JsonSerializer.Serialize(result)));
        Assert.That(
            (run.Summary.Serial, run.Summary.Verdict, run.Summary.Station, run.Recipe.Hash),
            Is.EqualTo(("007", Verdict.Fail, "line-1", Parts.Recipe().Hash))
        );
    }

    [Test]
    public void A_run_that_never_finished_is_on_record_as_aborted()
    {
        var id = Database.Runs.Begin(new("SN1", null), Parts.Recipe(), simulated: false);
        Assert.That(
            (Database.Runs.List().Single().Verdict, Database.Runs.Find(id)!.Result.Verdict),
            Is.EqualTo((Verdict.Aborted, Verdict.Aborted))
        );
    }

    [Test]
    public void No_record_is_made_before_a_valid_serial()
    {
        Assert.That(
            () => Database.Runs.Begin(new("", "L1"), Parts.Recipe(), simulated: false),
            Throws.TypeOf<InputException>()
        );
        Assert.That(Sql("SELECT (SELECT count(*) FROM Runs) + (SELECT count(*) FROM Lots)"), Is.Zero);
    }

    [Test]
    public void A_result_cannot_be_replaced_and_a_retest_is_a_new_run_whatever_the_clock_says()
    {
        var first = Store("SN1", Results.Major);
        Assert.That(() => Database.Runs.Finish(first, Results.Pass), Throws.TypeOf<RecordsException>());
        Time.Advance(-3_600_000);
        Store("SN1", Results.Pass);
        Store("SN2", Results.Pass);
        Assert.That(
            Database.Runs.List(new("SN1")).Select(run => run.Verdict),
            Is.EqualTo(new[] { Verdict.Fail, Verdict.Pass })
        );
        Assert.That(Database.Runs.List(new("' OR 1=1 --")), Is.Empty);
    }

    [Test]
    public void Commits_are_durable_and_the_migrations_match_the_model()
    {
        Assert.That(Sql("PRAGMA journal_mode"), Is.EqualTo("wal"));
        Assert.That(
            Database.Read(context => context.Database.SqlQueryRaw<int>("PRAGMA synchronous").AsEnumerable().Single()),
            Is.EqualTo(2)
        );
        Assert.That(Database.Read(context => context.Database.HasPendingModelChanges()), Is.False);
    }

    [Test]
    public void A_newer_or_damaged_database_is_refused_and_left_alone()
    {
        Sql("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Future', '99')");
        Assert.That(
            () => new Database(Folder.Root, "x", Time),
            Throws.TypeOf<RecordsException>().With.Message.Contains("newer TestStation")
        );
        var damaged = Folder.Write("other/teststation.db", new string('x', 5000));
        Assert.That(
            () => new Database(Folder["other"], "x", Time),
            Throws.TypeOf<RecordsException>().With.Message.Contains("damaged")
        );
        Assert.That(File.ReadAllText(damaged), Is.EqualTo(new string('x', 5000)));
    }
}
