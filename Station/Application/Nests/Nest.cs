using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Application;

/// <summary>
/// The place where one module is tested: its state, its bench and its questions. It does one thing at a time, whoever
/// asks, and no run depends on the page or program that started it. Use cases take the nest that they work on.
/// </summary>
internal sealed class Nest : IAsyncDisposable
{
    private static readonly TimeSpan IdlePoll = TimeSpan.FromMilliseconds(20);

    private readonly SemaphoreSlim benchTurn = new(1);
    private readonly CancellationToken shutdown;
    private NestClaim? claim;

    public Nest(
        NestBench bench,
        bool isMonitored,
        ConsoleSettings console,
        TimeProvider time,
        CancellationToken shutdown
    )
    {
        this.shutdown = shutdown;
        Bench = bench;
        IsMonitored = isMonitored;
        Monitor = new NestMonitor(new NestState { Power = PowerAtStart() });
        Prompts = new NestPrompts(this, console, time);
    }

    public static Message Busy { get; } = new("nest.busy", "The station is busy; wait for it, or stop it");

    public NestBench Bench { get; }

    public NestMonitor Monitor { get; }

    /// <summary>The operator, at any page that watches the nest.</summary>
    public NestPrompts Prompts { get; }

    public NestState State => Monitor.State;

    /// <summary>Its state is on show between runs too, so its power and its lot's progress must always be known.</summary>
    public bool IsMonitored { get; }

    /// <summary>The bench is simulated in this process, so that a fault can be chosen.</summary>
    public bool HasSimulator => Bench.HasSimulator;

    public bool IsSimulated => Bench.IsSimulated;

    public bool HasSupply => Bench.HasSupply;

    /// <summary>Nobody needs to stand by a simulated bench.</summary>
    public IOperatorDialog UnlessSimulated(IOperatorDialog person) => IsSimulated ? new SimulatedOperator() : person;

    /// <summary>The caller has the bench to itself until it calls <see cref="Release"/>.</summary>
    /// <exception cref="BusyException">Something else is under way.</exception>
    public async Task<NestClaim> ClaimAsync(Activity activity, Recipe? recipe, string? serial)
    {
        Monitor.Update(state =>
        {
            RequireFree(state);
            claim?.Dispose();
            claim = new NestClaim(shutdown);
            return state with
            {
                Activity = activity,
                Recipe = recipe,
                Serial = serial,
                RunId = null,
                Step = null,
                Attempts = [],
                Instruction = null,
                Notice = null,
                Tested = null,
            };
        });

        // A try at switching off may still be using the bench.
        await benchTurn.WaitAsync(CancellationToken.None);
        return claim!;
    }

    /// <param name="outcome">Is shown in the same instant as the nest is free.</param>
    public void Release(Func<NestState, NestState> outcome)
    {
        Monitor.Update(state =>
            outcome(state) with
            {
                Activity = Activity.Idle,
                Step = null,
                Instruction = null,
                Prompt = null,
            }
        );
        benchTurn.Release();
    }

    /// <summary>For an engineer's work, on a bench that is opened afresh, so that it is as the files now say.</summary>
    public async Task<T> ServiceAsync<T>(Recipe? recipe, Func<CancellationToken, Task<T>> work)
    {
        var service = await ClaimAsync(Activity.Servicing, recipe, serial: null);
        try
        {
            Monitor.Update(state => state with { Power = Power.On });
            Bench.Close();
            return await Task.Run(() => work(service.Cancel), CancellationToken.None);
        }
        finally
        {
            await EndServiceAsync();
        }
    }

    /// <summary>Never refused: whoever can reach the station may switch it off.</summary>
    public void Stop(StopRequest request) =>
        // Under the monitor's lock, where one claim replaces another.
        Monitor.Update(state =>
        {
            if (!state.IsIdle)
            {
                claim!.Stop(request);
            }

            return state;
        });

    /// <summary>Switches everything off if the nest is idle and its outputs are not confirmed off.</summary>
    public async Task ConfirmPowerOffAsync()
    {
        await benchTurn.WaitAsync(CancellationToken.None);
        try
        {
            if (State is { Power: Power.Unknown, IsIdle: true })
            {
                var trouble = await TrySwitchOffAsync();
                Monitor.Update(state => state.WithPowerTrouble(trouble));
            }
        }
        finally
        {
            benchTurn.Release();
        }
    }

    /// <summary>Waits for what is under way, until power is off and the run is stored.</summary>
    public async ValueTask DisposeAsync()
    {
        while (!State.IsIdle)
        {
            await Task.Delay(IdlePoll, CancellationToken.None);
        }

        await benchTurn.WaitAsync(CancellationToken.None);
        Bench.Close();
        claim?.Dispose();
        benchTurn.Release();
    }

    private Power PowerAtStart()
    {
        if (HasSimulator)
        {
            return Power.Off;
        }

        return IsMonitored && !Bench.HasSupply ? Power.None : Power.Unknown;
    }

    private void RequireFree(NestState state)
    {
        shutdown.ThrowIfCancellationRequested();
        if (!state.IsIdle)
        {
            throw new BusyException(Busy);
        }

        if (state.Power == Power.None)
        {
            throw new BenchException(
                new Message(
                    "nest.no-bench",
                    "This station has no bench. An engineer must name its instruments in the settings"
                )
            );
        }
    }

    private async Task EndServiceAsync()
    {
        Func<NestState, NestState> outcome = state => state with { Power = Power.Unknown };
        try
        {
            Bench.Close();
            if (IsMonitored)
            {
                var trouble = await TrySwitchOffAsync();
                outcome = state => state.WithPowerTrouble(trouble);
            }
        }
        finally
        {
            Release(outcome);
        }
    }

    private async Task<Message?> TrySwitchOffAsync()
    {
        try
        {
            return await Bench.SwitchOffAsync();
        }
        catch (ExplainedException e)
        {
            return e.Reason;
        }
    }
}
