using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TestStation.Records;

namespace TestStation.Reports.Tests;

public class RunStoreTests : RecordsFixture
{
    [Test]
    public void A_result_comes_back_whole()
    {
        var result = ResultWithEverything();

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

        Time.Advance(-TimeSpan.FromHours(1).TotalMilliseconds);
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

    [Test]
    public void A_run_can_be_read_though_its_recipe_would_be_refused_today()
    {
        const string Yaml = $"include: {Parts.Small}.yaml\nsampling: {{ major: 0.7 }}\nfixtureColour: blue\n";
        var file = Folder.Write("old.yaml", Yaml);
        Assert.That(() => new RecipeCatalog().Load(file), Throws.TypeOf<InputException>());
        var recipe = Parts.Recipe() with { Files = [new RecipeFile("old.yaml", Yaml), .. Parts.Recipe().Files] };
        var id = Database.Runs.Begin(new("SN1", "L1"), recipe, simulated: false);
        Database.Runs.Finish(id, Results.Minor);

        var run = Database.Runs.Find(id)!;

        Assert.That(run.Result.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(run.Recipe.Sampling.MajorAql, Is.EqualTo(0.7));
        Assert.That(Database.Lots.Get("L1").Recipe.Hash, Is.EqualTo(recipe.Hash));
    }

    private static RunResult ResultWithEverything()
    {
        var mura = new Defect(DefectKind.Mura, 3, 4, 5, 4)
        {
            Semu = 2.05,
            Uncertainty = new(0.4, 0.3, 0.2),
            SeenOn = Pattern.Gray,
            Detail = Message.Verbatim("暗"),
            Crops = [new Crop(Pattern.Gray, [1, 2, 3], 15)],
        };
        var dot = new Defect(DefectKind.BrightDot, 9, 9, 0.1275, 0.0425)
        {
            SubPixel = new(70, 70, Channel.Blue),
            AngleDegrees = 90,
            OrKind = DefectKind.Dust,
        };
        var chip = new Defect(DefectKind.EdgeChip, -2, 9, 4, 0.2) { DepthMm = 0.1 };
        var crosstalk = PercentDefects.Crosstalk with
        {
            Crops = [new Crop(Pattern.Custom, [4], 41) { PatternName = "box-2" }],
        };
        var plain = Results.Of(20, mura, dot, chip, crosstalk);

        var retried = Results.Pass.Attempts[0] with { Superseded = true };
        var cleanUp = Results.Pass.Attempts[0] with { IsCleanUp = true, Measurements = [] };
        double[] white = [0.3, 0.3, 0.4];
        return plain with
        {
            Attempts = [retried, .. plain.Attempts, cleanUp],
            Instruments = [new("supply", "TCPIP::127.0.0.1::1::SOCKET", "A,B,C,D")],
            Remarks = [Message.Verbatim("a note")],
            Calibration = "yesterday's",
            WireLog = "> *IDN?",
            Luminance = new LuminanceMap(2, 1, [0.9f, 1], [0.95, 1])
            {
                CentreLuminance = 250,
                Signal = 0.02,
                Colors = [white],
            },
        };
    }
}
