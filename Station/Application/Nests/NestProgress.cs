namespace TestStation.Application;

/// <summary>Reads a nest's lot and the shift's yield into its state. Others change them too, so this is done often.</summary>
internal sealed class NestProgress(Databases databases, IOptions<Settings> settings, TimeProvider time)
{
    public void RefreshIfWatched(Nest nest)
    {
        if (nest.Monitor.IsWatched && nest.State.IsIdle)
        {
            Refresh(nest);
        }
    }

    public void Refresh(Nest nest)
    {
        var lots = databases.Own.Lots;
        var joinable = lots.Joinable(nest.IsSimulated);
        var name = nest.State.Job?.Lot;
        var wasCancelled = name is not null && !lots.List().Contains(name);
        if (wasCancelled)
        {
            nest.Monitor.Update(state => state.Job?.Lot == name ? state with { Job = null, Lot = null } : state);
        }

        var lot = name is null || wasCancelled ? null : lots.Get(name);
        var shift = YieldOfShift(nest.IsSimulated);
        nest.Monitor.Update(state =>
            state with
            {
                JoinableLots = joinable,
                // Another lot may have been picked meanwhile.
                Lot = state.Job?.Lot == name ? lot : state.Lot,
                Shift = shift,
            }
        );
    }

    private ShiftYield YieldOfShift(bool simulated)
    {
        var start = settings.Value.Console.ShiftStart(time.GetLocalNow());
        var runs = databases.Own.Runs.List(
            new RunFilter(From: start, Simulated: simulated, Purpose: Purpose.Production)
        );
        var results = runs.GroupBy(run => (run.Part, Serials.KeyOf(run.Serial)))
            .Select(RunSummary.FirstResultOf)
            .OfType<RunSummary>()
            .ToList();
        return new ShiftYield(results.Count(result => result.CountsAs == Verdict.Pass), results.Count);
    }
}
