using TestStation.Devices;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Visa;

namespace TestStation.Station.Web;

internal sealed class BusyException(string message) : Exception(message);

/// <summary>Does one thing at a time with the station's one bench, whoever asks. No run depends on the page that started it.</summary>
internal sealed class Desk : IAsyncDisposable
{
    private readonly SemaphoreSlim bench = new(1);
    private readonly Site site;
    private readonly Database database;
    private readonly CancellationToken shutdown;
    private Workplace? workplace;

    // Held while no part is set up, or a command could power a module while the page says that it is safe to unplug.
    private Bench? idle;
    private CancellationTokenSource? abort;
    private (string By, string Why)? stopped;

    public Desk(Site site, Database database, bool simulate, CancellationToken shutdown)
    {
        (this.site, this.database, HasSimulator, this.shutdown) = (site, database, simulate, shutdown);
        Operator = new PageOperator(
            Board,
            site,
            () => Stop(database.Station, "Nobody answered, so the run was stopped."),
            () => workplace?.Simulator?.Wipe()
        );
        Board.Update(state =>
            state with
            {
                Power =
                    simulate ? Power.Off
                    : site.Settings.Bench.Instruments.ContainsKey(Roles.Supply) ? Power.Unknown
                    : Power.None,
            }
        );
    }

    public Board Board { get; } = new();

    public PageOperator Operator { get; }

    /// <summary>The bench is simulated in this process, so that a fault can be chosen.</summary>
    public bool HasSimulator { get; }

    public bool IsSimulated => HasSimulator || site.Settings.Bench.Simulated;

    /// <param name="attended">Whether questions go to the page even on a simulated bench.</param>
    /// <returns>The run's id, once it is on record; the run goes on by itself.</returns>
    /// <exception cref="BusyException">Something else is under way.</exception>
    public Task<Guid> StartAsync(Job job, RunOrder order, Verdict? earlier, bool attended, Fault? fault)
    {
        var begun = new TaskCompletionSource<Guid>(TaskCreationOptions.RunContinuationsAsynchronously);
        var stop = Claim(state =>
            state with
            {
                Activity = Activity.Testing,
                Testing = job.Recipe,
                Serial = order.Serial,
                NextFault = attended ? null : state.NextFault,
            }
        );
        _ = Task.Run(() => TestAsync(job, order, earlier, attended, fault, begun, stop), CancellationToken.None);
        return begun.Task;
    }

    /// <summary>For an engineer's work, on a bench that is opened afresh, so that it is as the files now say.</summary>
    /// <param name="work">Gets a function that opens the bench, with or without its calibration.</param>
    public async Task<T> ServiceAsync<T>(Recipe recipe, Func<Func<bool, Workplace>, CancellationToken, Task<T>> work)
    {
        var stop = Claim(state =>
            state with
            {
                Activity = Activity.Servicing,
                Testing = recipe,
                Serial = null,
                Power = Power.On,
            }
        );
        await bench.WaitAsync(CancellationToken.None);
        try
        {
            Close();
            return await Task.Run(
                () =>
                    work(
                        calibrated => workplace ??= new Workplace(site, recipe, HasSimulator, Operator, calibrated),
                        stop
                    ),
                CancellationToken.None
            );
        }
        finally
        {
            Close();
            var trouble = await SwitchOffAsync();
            Release(state =>
                state with
                {
                    Power = trouble is null ? Power.Off : Power.Unknown,
                    PowerTrouble = trouble,
                }
            );
        }
    }

    public void Stop(string by, string why = "")
    {
        // Under the board's lock, where a claim replaces the source; its callbacks run elsewhere.
        Board.Update(state =>
        {
            stopped ??= (by, why);
            _ = state.Activity == Activity.Idle ? null : abort!.CancelAsync();
            return state;
        });
    }

    /// <summary>At start-up, and for as long as the outputs are not confirmed off.</summary>
    public async Task MakeSafeAsync()
    {
        await bench.WaitAsync(CancellationToken.None);
        try
        {
            if (Board.State is { Power: Power.Unknown, Activity: Activity.Idle })
            {
                var trouble = await SwitchOffAsync();
                Board.Update(state =>
                    state with
                    {
                        Power = trouble is null ? Power.Off : Power.Unknown,
                        PowerTrouble = trouble,
                    }
                );
            }
        }
        finally
        {
            bench.Release();
        }
    }

    /// <summary>Reads the lot's progress and the shift's yield again; others change them too.</summary>
    public void Refresh()
    {
        var (name, lots) = (Board.State.Job?.Lot, database.Lots.Joinable(IsSimulated));
        var lot = name is null ? null : database.Lots.Get(name);
        var units = database
            .Runs.List(
                new(
                    From: site.Settings.Console.ShiftStart(site.Time.GetLocalNow()),
                    Simulated: IsSimulated,
                    Purpose: Purpose.Production
                )
            )
            .GroupBy(run => (run.Part, run.Serial))
            .Select(RunSummary.FirstResultOf)
            .OfType<RunSummary>()
            .ToList();
        Board.Update(state =>
            state with
            {
                Lots = lots,
                Lot = state.Job?.Lot == name ? lot : state.Lot,
                Shift = (units.Count(unit => unit.Verdict == Verdict.Pass), units.Count),
            }
        );
    }

    /// <summary>Once the shutdown has been signalled: waits until power is off and the run is stored.</summary>
    public async ValueTask DisposeAsync()
    {
        while (Board.State.Activity != Activity.Idle)
        {
            await Task.Delay(20, CancellationToken.None);
        }
        await bench.WaitAsync(CancellationToken.None);
        Close();
        abort?.Dispose();
    }

    private CancellationToken Claim(Func<DeskState, DeskState> change)
    {
        var token = CancellationToken.None;
        Board.Update(state =>
        {
            if (state.Activity != Activity.Idle || shutdown.IsCancellationRequested)
            {
                throw new BusyException("The station is busy; wait for it, or stop it");
            }
            if (state.Power == Power.None)
            {
                throw new BenchException(
                    "This station has no bench. An engineer must name its instruments in the settings"
                );
            }
            abort?.Dispose();
            (abort, stopped) = (CancellationTokenSource.CreateLinkedTokenSource(shutdown), null);
            token = abort.Token;
            return change(state) with
            {
                RunId = null,
                Step = null,
                Attempts = [],
                Instruction = null,
                Notice = null,
                Ending = null,
            };
        });
        return token;
    }

    private void Release(Func<DeskState, DeskState> change)
    {
        Board.Update(state =>
            change(state) with
            {
                Activity = Activity.Idle,
                Step = null,
                Instruction = null,
                Prompt = null,
            }
        );
        bench.Release();
    }

    private async Task TestAsync(
        Job job,
        RunOrder order,
        Verdict? earlier,
        bool attended,
        Fault? fault,
        TaskCompletionSource<Guid> begun,
        CancellationToken stop
    )
    {
        await bench.WaitAsync(CancellationToken.None);
        Func<DeskState, DeskState> end = state => state;
        Exception? refusal = null;
        try
        {
            if (workplace?.Rig.Recipe.Hash != job.Recipe.Hash)
            {
                Close();
            }
            workplace ??= Workplace.OpenFor(database, order, job.Recipe, IsSimulated, () =>
                new Workplace(site, job.Recipe, HasSimulator, Operator)
            );
            workplace.Simulator?.Load(Simulation.SeedOf(order.Serial), fault);
            var listener = new RunListener(
                step => Board.Update(state => state with { Step = step, Instruction = null }),
                attempt => Board.Update(state => state with { Attempts = state.Attempts.Add(attempt) })
            );
            var run = (
                await workplace.TestAsync(
                    database,
                    order,
                    listener,
                    stop,
                    rig => IsSimulated && !attended ? rig with { Operator = new SimulatedOperator() } : rig,
                    id =>
                    {
                        Board.Update(state => state with { RunId = id, Power = Power.On });
                        begun.SetResult(id);
                    }
                )
            ).Run;
            end = state =>
                state with
                {
                    Ending = new Ending(run, earlier),
                    Power = run.Result.OutputsOff ? Power.Off : Power.Unknown,
                    Notice =
                        stopped is (_, { Length: > 0 } why) && run.Summary.Verdict == Verdict.Aborted
                            ? new Notice(why)
                            : null,
                };
            Afterwards(run.Summary);
        }
        catch (Exception e)
        {
            refusal = e;
            var cause = Cli.Explain(e).Message;
            site.Log.Error("{Serial} has no verdict: {Cause}", order.Serial, cause);
            end = state =>
                state with
                {
                    Notice = new Notice(cause),
                    Power =
                        e is UnstoredException { OutputsOff: true } ? Power.Off
                        : state.Power == Power.On || (workplace is null && !HasSimulator) ? Power.Unknown
                        : state.Power,
                };
        }
        Release(end);
        _ = refusal is not null && begun.TrySetException(refusal);
    }

    /// <summary>Nothing here may take a stored verdict away.</summary>
    private void Afterwards(RunSummary run)
    {
        try
        {
            if (run.Verdict == Verdict.Aborted && stopped is var (by, why))
            {
                database.Trail.Add(by, Deed.Stopped, run.Serial, why);
            }
            Refresh();
        }
        catch (RecordsException e)
        {
            site.Log.Warning("{Cause}", e.Message);
        }
    }

    private async Task<string?> SwitchOffAsync()
    {
        try
        {
            return workplace is not null ? await workplace.Rig.MakeSafeAsync()
                : HasSimulator ? null
                : await Workplace.MakeSafeAsync(site, database, idle ??= Benches.Open(site.Settings.Bench, site.Time));
        }
        catch (Exception e) when (e is BenchException or InputException)
        {
            return e.Message;
        }
    }

    private void Close()
    {
        workplace?.Dispose();
        idle?.Dispose();
        (workplace, idle) = (null, null);
    }
}
