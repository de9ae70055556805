using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

[Parallelizable(ParallelScope.Children)]
public class CommandLineTests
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
        using var data = new Scratch();
        var run = await Command.RunAsync([
            "run",
            "--recipe",
            Parts.Small,
            "--serial",
            "SN000123",
            "--lot",
            "L1",
            "--simulate",
            "--json",
            "--data",
            data.Root,
            .. fault is null ? [] : new[] { "--fault", fault },
        ]);
        Assert.That((run.ExitCode, run["verdict"], File.Exists(run["report"])), Is.EqualTo((exitCode, verdict, true)));
        Assert.That(
            run.Json["measurements"]![0]!.AsObject().Select(field => field.Key),
            Is.SupersetOf(new[] { "name", "value", "unit", "low", "high", "verdict" })
        );
        var listed = (await Command.RunAsync("runs", "--lot", "L1", "--json", "--data", data.Root)).Json["runs"]!
            .AsArray()
            .Single()!;
        Assert.That(
            ($"{listed["runId"]}", $"{listed["serial"]}", $"{listed["verdict"]}"),
            Is.EqualTo((run["runId"], "SN000123", verdict))
        );
    }

    [TestCase("run --recipe KD020QVRMA082 --serial A", "did you mean 'KD020QVRMA028'")]
    [TestCase("run --recipe KD020QVRMA028 --serial a;b", "is not a serial number")]
    [TestCase("run --recipe KD020QVRMA028 --serial A --fault short", "--fault needs --simulate")]
    [TestCase("run --recipe KD020QVRMA028 --serial A --simulate --fault touch-dead", "has no touch panel")]
    [TestCase("run --recipe KD020QVRMA028", "--serial")]
    [TestCase("runs --cereal A", "'--cereal' is not understood")]
    [TestCase("grade nowhere.csv --recipe KD020QVRMA028", "nowhere.csv: no such file")]
    [TestCase("inspect nowhere", "no such file or folder")]
    [TestCase("lot show L1", "no records here")]
    [TestCase("aql plan --lot-size 100 --aql 0.7", "no AQL of 0.7")]
    [TestCase("visa query localhost *IDN?", "not a VISA resource")]
    public async Task Bad_input_exits_2_with_its_cause_and_stores_nothing(string line, string cause)
    {
        using var data = new Scratch();
        var outcome = await Command.RunAsync([.. line.Split(' '), "--json", "--data", data.Root]);
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome["error"], Does.Contain(cause).And.Not.Contain("Exception"));
        Assert.That(Directory.GetFileSystemEntries(data.Root), Is.Empty);
    }

    [TestCase("""{ "bench": { "timeOutsMs": 5 } }""", "bench: unknown key 'timeOutsMs'; did you mean 'timeoutMs'?")]
    [TestCase("""{ "bench": { "timeoutMs": "5" } }""", "bench.timeoutMs: the value is of the wrong type")]
    [TestCase("""{ "bench": { "rails": { "VCI": { } } } }""", "'channel' is missing")]
    [TestCase(
        """{ "bench": { "instruments": { "supply": "COM3" } } }""",
        "bench.instruments.supply: 'COM3' is not a VISA resource"
    )]
    [TestCase("{\n\"bench\": {\n", "s.json:3: not valid JSON")]
    public async Task Wrong_settings_are_refused_by_key(string json, string cause)
    {
        using var folder = new Scratch();
        var outcome = await Command.RunAsync("recipe", "list", "--config", folder.Write("s.json", json));
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(cause));
    }

    [Test]
    public async Task A_run_with_no_bench_is_an_error_on_record()
    {
        using var data = new Scratch();
        var run = await Command.RunAsync("run", "--recipe", Parts.Small, "--serial", "A", "--data", data.Root);
        Assert.That(run.ExitCode, Is.EqualTo(3));
        Assert.That(run.Output, Does.Contain("The settings name no supply"));
        Assert.That((await Command.RunAsync("runs", "--data", data.Root)).Output, Does.Contain("error"));
    }

    [Test]
    public async Task Grade_gives_each_unit_its_verdict()
    {
        using var folder = new Scratch();
        var table = folder.Write(
            "d.csv",
            "unit,kind,x_mm,y_mm,length_mm,width_mm\nA,spot,1,1,0.1,0.1\nB,crack,,,,\nA,dust,2,2,1,1\n"
        );
        var outcome = await Command.RunAsync("grade", table, "--recipe", Parts.Small, "--json");
        Assert.That(
            outcome.Json["units"]!
                .AsArray()
                .Select(unit => $"{unit!["unit"]} {unit["verdict"]} {unit["violations"]!.AsArray().Count}"),
            Is.EqualTo(new[] { "A pass 0", "B fail 1" })
        );
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
    }

    [Test]
    public async Task A_calibration_and_a_limit_sample_carry_over_to_inspect()
    {
        using var data = new Scratch();
        var calibration = (
            await Command.RunAsync("calibrate", "--simulate", "--recipe", Parts.Small, "--data", data.Root, "--json")
        )["calibration"];
        var run = await Command.RunAsync(
            "run",
            "--recipe",
            Parts.Small,
            "--serial",
            "A",
            "--simulate",
            "--fault",
            "mura",
            "--save-frames",
            data["sample"],
            "--data",
            data.Root,
            "--json"
        );
        var metered = (double)
            run.Json["measurements"]!.AsArray().Single(measurement => $"{measurement!["name"]}" == "luminance")![
                "value"
            ]!;
        var before = await Command.RunAsync(
            "inspect",
            data["sample"],
            "--recipe",
            Parts.Small,
            "--calibration",
            calibration,
            "--json"
        );
        Assert.That(before.ExitCode, Is.EqualTo(1));
        Assert.That((double)before.Json["luminance"]!, Is.EqualTo(metered).Within(1).Percent);
        await Command.RunAsync(
            "recipe",
            "mura-limit",
            data["sample"],
            "--recipe",
            Parts.Small,
            "--calibration",
            calibration,
            "--write",
            data["own.yaml"]
        );
        var mura = new RecipeCatalog().Load(data["own.yaml"]).Criteria.Mura;
        Assert.That(
            (mura.MaxSemu, mura.Rule.Basis.IsAssumed),
            Is.EqualTo(((double)before.Json["defects"]![0]!["semu"]!, false))
        );

        data.Write(
            "sample/meter.csv",
            "pattern;luminance;x;y\nwhite;1000;0,27;0,29\nred;1;0,57;0,34\ngreen;1;0,32;0,56\nblue;1;0,15;0,08\n"
        );
        var imported = (
            await Command.RunAsync(
                "calibrate",
                "--from",
                calibration,
                "--module",
                data["sample"],
                "--recipe",
                Parts.Small,
                "--data",
                data.Root,
                "--json"
            )
        )["calibration"];
        Assert.That(
            (double)
                (
                    await Command.RunAsync(
                        "inspect",
                        data["sample"],
                        "--recipe",
                        Parts.Small,
                        "--calibration",
                        imported,
                        "--json"
                    )
                ).Json["luminance"]!,
            Is.InRange(950, 1000)
        );
    }

    [Test]
    public async Task The_operator_is_asked_again_until_the_answer_makes_sense_and_silence_is_an_error()
    {
        static TerminalOperator Typing(string text) =>
            new(
                new Terminal(new Streams(new StringReader(text), TextWriter.Null, TextWriter.Null), json: false),
                Parts.Recipe().Panel
            );
        var chip = (
            await Typing("\nｎ\n9\n2\n-2\n1,5\nbig\n3\n0.5\n0.2\nYES\n")
                .EnterDefectsAsync([DefectKind.Crack, DefectKind.EdgeChip], default)
        ).Single();
        Assert.That(
            (chip.Kind, chip.XMm, chip.YMm, chip.LengthMm, chip.WidthMm, chip.DepthMm),
            Is.EqualTo((DefectKind.EdgeChip, -2.0, 1.5, 3.0, 0.5, (double?)0.2))
        );
        await Assert.ThatAsync(
            () => Typing("maybe\n").AskAsync(Message.Term("Sound?"), default),
            Throws.TypeOf<Visa.BenchException>()
        );
    }

    [Test]
    public async Task No_commit_no_verdict()
    {
        using var data = new Scratch();
        await using var station = new StationUnderTest(data.Root);
        var database = station.Database;
        var sabotage = new RunListener(_ =>
            database.Read(context =>
                Microsoft.EntityFrameworkCore.RelationalDatabaseFacadeExtensions.ExecuteSqlRaw(
                    context.Database,
                    "DROP TABLE IF EXISTS Instruments"
                )
            )
        );
        await Assert.ThatAsync(
            () =>
                station.TestAsync(
                    StationUnderTest.Request(Parts.Recipe(), "A", sabotage) with
                    {
                        Simulated = new(Fault.Short),
                    }
                ),
            Throws.TypeOf<UnstoredException>().With.Message.Contains("there is no verdict")
        );
        Assert.That(database.Runs.List().Single().Verdict, Is.EqualTo(Verdict.Aborted));
    }
}
