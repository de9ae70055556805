using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using TestStation.Devices;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Station;

namespace TestStation.Support;

/// <summary>One station that lives through trial after trial. Signals go to a process of their own on the same bench and records.</summary>
internal sealed class TrialStation : IDisposable
{
    private const int TimeoutMs = 1500;
    private const string PowerDown = "power-down";

    private static readonly Fault?[] Modules =
    [
        null,
        null,
        null,
        Fault.HighCurrent,
        Fault.LargeSpot,
        Fault.DimBacklight,
    ];

    private readonly Scratch data = new();
    private readonly Recipe recipe;
    private readonly SimulatedBench bench;
    private readonly Saboteur wire;
    private readonly StationUnderTest station;
    private readonly Database database;
    private readonly Dictionary<string, OrderedDictionary<string, (int First, int Last)>> messages = [];
    private readonly Dictionary<Guid, Verdict> shown = [];
    private bool diskIsFull
    {
        get => station.FreeBytes == 0;
        set => station.FreeBytes = value ? 0 : long.MaxValue;
    }

    public TrialStation()
    {
        recipe = new RecipeCatalog().Load(
            data.Write(
                "recipe.yaml",
                Parts.SmallTouch("optics: { settle: 1 ms }").Files[0].Text.Replace("200 ms", "2 s")
            )
        );
        bench = Simulation.Start(recipe, TimeProvider.System);
        wire = new Saboteur(bench, TimeoutMs);
        using (var calibration = Simulation.CalibrationOf(bench, TimeProvider.System))
        {
            calibration.Save(data["calibration"]);
        }
        var settings = wire.Settings with { Camera = wire.Settings.Camera with { Calibration = data["calibration"] } };
        data.Write("settings.json", JsonSerializer.Serialize(new { bench = settings }, JsonFile.Options));
        station = new StationUnderTest(data.Root, new() { Station = "trial", Bench = settings });
        database = station.Database;
    }

    private string[] Common => ["--config", data["settings.json"], "--data", data.Root, "--json"];

    public async Task<List<string>> StepsAsync() => [.. (await MessagesAsync(null)).Keys];

    public async Task<Trial> TryAsync(int number, Harm harm, string step, Random random)
    {
        var module = Modules[random.Next(Modules.Length)];
        module = (await MessagesAsync(module)).ContainsKey(step) ? module : null;
        var ((first, last), serial) = ((await MessagesAsync(module))[step], $"T{number}");
        var (at, detail, breaches) = (random.Next(first, last + 1), module?.Name() ?? "good", new List<string>());
        void Require(bool holds, string breach) => breaches.AddRange(holds ? [] : [breach]);
        bench.Load(1, module);

        Process? process = null;
        using var rival = new SqliteConnection($"Data Source={database.Path};Pooling=False");
        var (struck, late) = (false, harm == Harm.Kill && step == PowerDown ? random.Next(500) : 0);
        (wire.Count, wire.Meddle) = (0, message =>
        {
            if (message.Number >= at && harm is Harm.LoseCamera or Harm.LoseSupply)
            {
                struck = true;
                return message.Role == (harm == Harm.LoseCamera ? Roles.Camera : Roles.Supply)
                    ? throw new IOException("gone")
                    : message.Deliver();
            }
            if (message.Number < at || struck)
            {
                return message.Deliver();
            }
            var reply = harm == Harm.DropConnection && random.Next(2) == 0 ? null : message.Deliver();
            // Only a query has a reply to delay or garble.
            if (reply is null && harm is Harm.DelayReply or Harm.GarbleReply)
            {
                return null;
            }
            (struck, detail) = (true, $"{detail}, {message.Role} '{message.Line}'");
            switch (harm)
            {
                case Harm.DropConnection:
                    throw new IOException("dropped");
                case Harm.DelayReply:
                    Thread.Sleep(random.Next(TimeoutMs / 2, 2 * TimeoutMs));
                    break;
                case Harm.GarbleReply:
                    (var how, reply) = Saboteur.Garble(reply!, random);
                    detail += $" {how}";
                    break;
                case Harm.FillDisk:
                    (diskIsFull, database.File.MostPages) = (true, 1);
                    break;
                case Harm.LockDatabase:
                    database.File.Patience = TimeSpan.FromSeconds(1);
                    rival.Open();
                    SqliteStore.Texts(rival, "BEGIN IMMEDIATE");
                    break;
                default:
                    // A late kill falls about the commit and the showing of the verdict.
                    var sent = Task.Delay(late)
                        .ContinueWith(
                            _ =>
                                Tool.RunAsync(
                                    "sh",
                                    "-c",
                                    $"kill -{harm.Name().Replace("sig", "").ToUpperInvariant()} {process!.Id} || true"
                                ),
                            TaskScheduler.Default
                        )
                        .Unwrap();
                    (late == 0 ? sent : Task.CompletedTask).Wait();
                    break;
            }
            return reply;
        });

        (Verdict? Verdict, bool Warned) end;
        if (harm >= Harm.Sigint)
        {
            Close();
            using var own = process = Command.Start([
                "run",
                "--recipe",
                data["recipe.yaml"],
                "--serial",
                serial,
                .. Common,
            ]);
            end = await EndOfAsync(own);
            Require(
                harm == Harm.Kill || (end.Verdict is Verdict verdict && own.ExitCode == Exit.For(verdict)),
                $"it exited with {own.ExitCode}"
            );
        }
        else
        {
            // A bench that is open already needs fewer messages to begin, so the count is taken from the step before.
            var (offset, before) = (
                at - first,
                (await MessagesAsync(module)).Keys.TakeWhile(name => name != step).LastOrDefault()
            );
            at = before is null ? at : int.MaxValue;
            end = await TestAsync(
                serial,
                new RunListener(Ended: attempt =>
                    at = attempt.Step == before && at == int.MaxValue ? wire.Count + 1 + offset : at
                )
            );
        }
        (wire.Meddle, var wasOn) = (null, bench.AnyOutputOn);
        Require(!(end.Verdict == Verdict.Pass && module is not null), "a false pass");
        Require(!(end.Verdict is Verdict.Fail or Verdict.Review && module is null), "a good module was blamed");
        Require(!wasOn || harm == Harm.Kill || (harm == Harm.LoseSupply && end.Warned), "an output was left on");
        Require(database.Runs.List(new(serial)).Count == 1, "the run is not on record");
        if (diskIsFull)
        {
            var before = wire.Count;
            Require(
                await ((Task)TestAsync("REFUSED")).ContinueWith(
                    task => task.Exception?.InnerException is RecordsException,
                    TaskScheduler.Default
                )
                    && wire.Count == before,
                "a run began on a full disk"
            );
        }
        rival.Close();
        (diskIsFull, database.File.MostPages, database.File.Patience) = (
            false,
            uint.MaxValue - 1,
            TimeSpan.FromSeconds(10)
        );
        if (harm == Harm.Kill && number % 2 == 0)
        {
            Require(
                (await Command.RunAsync(["safe", .. Common])).ExitCode == 0 && !bench.AnyOutputOn,
                "'safe' did not switch off"
            );
        }

        bench.Load(1);
        Require(
            await TestAsync($"N{number}") is (Verdict.Pass, false) && !bench.AnyOutputOn,
            $"the next run did not pass: {database.Runs.Find(database.Runs.Latest(new(), 1)[0].Id)!.Result.Reason}"
        );
        var stored = database.Runs.List().ToDictionary(run => run.Id);
        Require(
            shown.All(verdict => stored.GetValueOrDefault(verdict.Key)?.Verdict == verdict.Value),
            "a verdict that was shown is not on record"
        );
        Require(stored.Values.All(run => run.FinishedAt is not null), "a broken run was not marked aborted");
        return new Trial(
            number,
            harm,
            step,
            struck ? detail : "not struck",
            (end.Verdict?.Name() ?? "no verdict") + (end.Warned ? ", do not touch" : ""),
            breaches
        );
    }

    public void Dispose()
    {
        Close();
        station.Dispose();
        wire.Dispose();
        bench.Dispose();
        data.Dispose();
    }

    private void Close()
    {
        station.Nest.Bench.Close();
    }

    /// <summary>Which messages each step sends, in an unharmed run of such a module.</summary>
    private async Task<OrderedDictionary<string, (int First, int Last)>> MessagesAsync(Fault? module)
    {
        if (!messages.TryGetValue($"{module}", out var steps))
        {
            (steps, var before) = (messages[$"{module}"] = [], wire.Count = 0);
            // On a bench just opened, as a process has it.
            Close();
            bench.Load(1, module);
            var end = await TestAsync(
                "UNHARMED",
                new RunListener(Ended: attempt =>
                {
                    var name = attempt.IsCleanUp ? PowerDown : attempt.Step;
                    // A step that sends nothing is met with the first message after it.
                    steps[name] = (
                        steps.TryGetValue(name, out var known) ? known.First : before + 1,
                        Math.Max(wire.Count, before + 1)
                    );
                    before = wire.Count;
                })
            );
            _ =
                end.Verdict == (module is null ? Verdict.Pass : Verdict.Fail)
                    ? 0
                    : throw new InvalidOperationException($"An unharmed run of {module} gave {end}");
        }
        return steps;
    }

    private async Task<(Verdict? Verdict, bool Warned)> TestAsync(string serial, RunListener? listener = null)
    {
        try
        {
            var run = await station.TestAsync(StationUnderTest.Request(recipe, serial, listener));
            return (shown[run.Summary.Id] = run.Summary.Verdict, !run.Result.OutputsOff);
        }
        catch (UnstoredException e)
        {
            return (null, !e.OutputsOff);
        }
    }

    private async Task<(Verdict? Verdict, bool Warned)> EndOfAsync(Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        var json = (await output).TrimEnd().EndsWith("\n}", StringComparison.Ordinal)
            ? JsonNode.Parse(await output)
            : null;
        return (
            json?["runId"] is { } id
                ? shown[Guid.Parse($"{id}")] = Names.Parse<Verdict>($"{json["verdict"]}", "verdict")
                : null,
            (await error).Contains(RunResult.DoNotTouch, StringComparison.Ordinal)
        );
    }
}
