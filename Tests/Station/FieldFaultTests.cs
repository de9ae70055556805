using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Station.Tests;

/// <summary>What users of other stations have met, where no test of one part covers it.</summary>
[Platform("Linux")]
public class FieldFaultTests
{
    private static readonly Lazy<Recipe> Quick = new(() => Parts.SmallTouch("optics: { settle: 1 ms }"));

    private Scratch data = null!;
    private Database database = null!;

    [SetUp]
    public void Open() => database = new Database((data = new Scratch()).Root, "x", TimeProvider.System);

    [TearDown]
    public void Close()
    {
        database.Dispose();
        data.Dispose();
    }

    private static TestRequest Request(string serial, Fault? fault = null) =>
        StationUnderTest.Request(Quick.Value, serial) with
        {
            Simulated = new(fault, Seed: 1),
        };

    private static SimulatedBench SimulatorOf(StationUnderTest station) =>
        station.Nest.Bench.OpenFor(Quick.Value).Simulator!;

    private string[] CommandOn(SimulatedBench bench) =>
        [
            "--config",
            data.Write("bench.json", JsonSerializer.Serialize(new { bench = bench.Settings }, JsonFile.Options)),
            "--data",
            data.Root,
            "--json",
        ];

    [TestCase("touch the mark", Fault.TouchDead)]
    [TestCase("could hide", Fault.Dust)]
    [TestCase("components", null)]
    [TestCase("defects", null)]
    public async Task A_stop_at_any_prompt_leaves_all_outputs_off(string question, Fault? fault)
    {
        await using var station = new StationUnderTest(data.Root);
        var run = await station.TestAsync(Request("SN1", fault) with { Operator = new Walker(question, station.Nest) });
        Assert.That(
            (run.Summary.Verdict, run.Result.OutputsOff, SimulatorOf(station).AnyOutputOn),
            Is.EqualTo((Verdict.Aborted, true, false))
        );
    }

    [Test]
    public async Task A_set_up_that_breaks_after_power_is_on_is_undone()
    {
        await using var station = new StationUnderTest(data.Root);
        var wasOn = false;
        station
            .Get<PluginHost>()
            .Registry.AddStep(new StepSignature("broken"), step =>
            {
                wasOn = station.Nest.Bench.OpenFor(step.Recipe).Simulator!.AnyOutputOn;
                throw new InvalidOperationException("It breaks.");
            });
        var file = data.Write(
            "own.yaml",
            $"include: {Parts.Small}.yaml\nextraSteps: [{{ after: power-up, step: broken }}]"
        );
        var recipe = station.Get<RecipeCatalog>().Load(file);
        var run = await station.TestAsync(StationUnderTest.Request(recipe, "SN1"));
        Assert.That(
            (run.Summary.Verdict, wasOn, station.Nest.Bench.OpenFor(recipe).Simulator!.AnyOutputOn),
            Is.EqualTo((Verdict.Error, true, false))
        );
    }

    [Test]
    public async Task A_live_bench_is_switched_off_and_a_broken_run_marked_when_the_console_starts()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        using (var killed = new Database(data.Root, "x", TimeProvider.System))
        {
            killed.Runs.Begin(new("SN1"), Parts.Recipe(), simulated: true);
        }
        bench.Responders["supply"]("OUTP 1, (@2)");
        Assert.That(bench.AnyOutputOn, Is.True);
        await using var console = await Served.StartAsync(data.Root, null, CommandOn(bench)[..2]);
        Assert.That(bench.AnyOutputOn, Is.False);
        Assert.That(
            database.Runs.List().Single(),
            Has.Property("Verdict").EqualTo(Verdict.Aborted).And.Property("FinishedAt").Not.Null
        );
        Assert.That(
            (await Command.RunAsync(["run", "--recipe", Parts.Small, "--serial", "SN2", .. CommandOn(bench)])).Error,
            Does.Contain("Another TestStation process")
        );
    }

    [Test]
    public async Task Sigterm_to_the_console_in_mid_run_switches_off_and_stores_the_run()
    {
        using var bench = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        database.Lots.Open(
            new("L1", 8, Simulated: true),
            Parts.With("extraSteps: [{ after: backlight, step: wait, name: soak, time: 60 s }]")
        );
        using var console = Command.Start(["serve", "--urls", "http://127.0.0.1:0", .. CommandOn(bench)[..^1]]);
        var url = (await console.StandardOutput.ReadLineAsync())!.Split(' ')[4].TrimEnd('.');
        using var api = new HttpClient
        {
            DefaultRequestHeaders = { Authorization = new("Bearer", Staff.IssueToken(database, "MES")) },
        };
        await api.PostAsJsonAsync($"{url}/api/runs", new { serial = "SN1", lot = "L1" });
        await Eventually.TrueAsync(() => bench.AnyOutputOn);
        await Command.SignalAsync(console, "TERM");
        Assert.That(
            (
                console.ExitCode,
                bench.AnyOutputOn,
                database.Runs.Find(database.Runs.List().Single().Id)!.Result.OutputsOff
            ),
            Is.EqualTo((0, false, true))
        );
    }

    [Test]
    public async Task A_reply_that_trickles_for_ever_meets_the_deadline_of_its_call()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var query = Command.RunAsync(
            "visa",
            "query",
            $"TCPIP::127.0.0.1::{((IPEndPoint)listener.LocalEndpoint).Port}::SOCKET",
            "READ?",
            "--timeout-ms",
            "300",
            "--json"
        );
        using var instrument = await listener.AcceptSocketAsync();
        await Eventually.TrueAsync(() => instrument.Send("1"u8, SocketFlags.None, out _) < 0 || query.IsCompleted);
        Assert.That($"{(await query).Json["replies"]![0]!["error"]}", Does.Contain("within 300 ms"));
    }

    [Test]
    public async Task Results_are_the_same_in_any_locale()
    {
        var results = await Task.WhenAll(
            "C de_DE.UTF-8 tr_TR.UTF-8 zh_CN.UTF-8"
                .Split(' ')
                .Select(async locale =>
                    JsonNode.Parse(
                        await Tool.RunAsync(
                            "sh",
                            "-c",
                            "\"$@\" || true",
                            "sh",
                            "env",
                            $"LC_ALL={locale}",
                            "dotnet",
                            typeof(Cli).Assembly.Location,
                            "run",
                            "--recipe",
                            Parts.Small,
                            "--serial",
                            "SN1",
                            "--simulate",
                            "--fault",
                            "HIGH-CURRENT",
                            "--data",
                            data.Root,
                            "--json"
                        )
                    )!
                )
        );
        Assert.That(
            results.Select(run => $"{run["violations"]}{run["measurements"]}").Distinct().Single(),
            Does.Match(@"Supply current is \d+(\.\d+)? mA")
        );
    }

    /// <summary>Finalizers are held up meanwhile, so that whatever is left to them shows.</summary>
    [Test, NonParallelizable]
    public async Task Runs_leave_no_native_memory_and_no_handles_behind()
    {
        await using var station = new StationUnderTest(data.Root);
        async Task<(long Bytes, int Handles)> AfterAsync(int runs)
        {
            for (var run = 0; run < runs; run++)
            {
                await station.TestAsync(Request("SN1"));
            }
            using var process = Process.GetCurrentProcess();
            return (MallocInfo().Taken, process.HandleCount);
        }
        await AfterAsync(2);
        using var hold = FinalizerHold.Begin();
        var (bytes, handles) = await AfterAsync(1);
        var after = await AfterAsync(5);
        var frame = SimulatorOf(station).CalibrationFrames().Dark.Pixels.Length;
        Assert.That(after.Bytes - bytes, Is.LessThan(5L * 2 * frame), "the runtime and SQLite grow a little too");
        Assert.That(after.Handles - handles, Is.LessThan(5));
    }

    [Test]
    public async Task Frames_are_kept_of_flagged_units_until_they_are_old_and_a_full_disk_stops_the_next_run()
    {
        var old = data.Write("frames/20200101-080000_SN0_0/white.png", "");
        var own = data.Write("frames/notes/keep.txt", "");
        await using (var station = new StationUnderTest(data.Root))
        {
            await station.TestAsync(Request("GOOD"));
            await station.TestAsync(Request("BAD", Fault.LargeSpot));
            await Eventually.TrueAsync(() =>
                Directory.GetDirectories(data["frames"], "*BAD*") is [var folder]
                && !folder.EndsWith(".part", StringComparison.Ordinal)
            );
            station.FreeBytes = 499L << 20;
            await Assert.ThatAsync(
                () => station.TestAsync(Request("LATE") with { Listener = new(_ => Assert.Fail("a step ran")) }),
                Throws.TypeOf<RecordsException>().With.Message.Contains("499 MB are free")
            );
        }
        Assert.That(
            (
                File.Exists(old),
                File.Exists(own),
                Directory.GetDirectories(data["frames"]).Length,
                database.Runs.List().Count
            ),
            Is.EqualTo((false, true, 2, 2))
        );
        var again = await Command.RunAsync(
            "inspect",
            Directory.GetDirectories(data["frames"], "*BAD*")[0],
            "--recipe",
            data.Write("own.yaml", Quick.Value.Files[0].Text),
            "--json"
        );
        Assert.That(again["verdict"], Is.EqualTo("fail"));
    }

    [Test]
    public async Task Init_writes_settings_and_recipes_that_work_and_overwrites_nothing()
    {
        await Command.RunAsync("init", data["plant"]);
        var recipe = data[$"plant/recipes/{Parts.Small}.yaml"];
        File.WriteAllText(recipe, File.ReadAllText(recipe).Replace("max: 12 mA", "max: 11 mA"));
        Assert.That((await Command.RunAsync("init", data["plant"], "--json")).Json["written"]!.AsArray(), Is.Empty);
        var run = await Command.RunAsync(
            "run",
            "--recipe",
            Parts.Small,
            "--serial",
            "SN1",
            "--simulate",
            "--fault",
            "high-current",
            "--config",
            data["plant/appsettings.json"],
            "--json"
        );
        Assert.That($"{run.Json["violations"]}", Does.Contain("at most 11 mA"));
        Assert.That(run["report"], Does.StartWith(data["plant"]));
    }

    [TestCase("""{ "data": "own" }""", "own")]
    [TestCase("""{ "Logging": { "Console": {} } }""", "teststation-data")]
    public async Task Settings_in_the_working_folder_are_read_unless_they_are_another_programs(
        string settings,
        string folder
    ) =>
        Assert.That(
            await Tool.RunAsync(
                "env",
                $"--chdir={Path.GetDirectoryName(data.Write("plant/appsettings.json", settings))}",
                "dotnet",
                typeof(Cli).Assembly.Location,
                "runs"
            ),
            Does.Contain(data[$"plant/{folder}"])
        );

    [DllImport("libc", EntryPoint = "mallinfo2")]
    private static extern Heap MallocInfo();

    /// <summary>glibc's counters of bytes.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private readonly struct Heap
    {
        [FieldOffset(32)]
        private readonly long mapped;

        [FieldOffset(56)]
        private readonly long inUse;

        public long Taken => mapped + inUse;
    }

    /// <summary>Presses Stop when asked one thing, and agrees to all else.</summary>
    private sealed class Walker(string stopsAt, Nest nest) : IOperatorDialog
    {
        public void Tell(Message instruction) { }

        public async Task<bool> AskAsync(Message question, CancellationToken cancel)
        {
            if (question.English.Contains(stopsAt, StringComparison.Ordinal))
            {
                nest.Stop(new StopRequest("test", Why: null));
                await Task.Delay(Timeout.Infinite, cancel);
            }

            return true;
        }

        public Task<bool> WipeAsync(Message reason, CancellationToken cancel) => AskAsync(reason, cancel);

        public async Task<IReadOnlyList<Defect>> EnterDefectsAsync(
            IReadOnlyList<DefectKind> kinds,
            CancellationToken cancel
        )
        {
            await AskAsync(Message.Term("defects"), cancel);
            return [];
        }
    }
}
