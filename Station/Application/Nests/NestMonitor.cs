using System.Collections.Immutable;

namespace TestStation.Application;

/// <summary>Holds a nest's state, and tells those who watch it of each change.</summary>
internal sealed class NestMonitor(NestState initial)
{
    private readonly Lock changing = new();
    private ImmutableList<Watcher> watchers = [];

    public NestState State { get; private set; } = initial;

    public bool IsWatched => !watchers.IsEmpty;

    /// <summary>Whether someone is watching who would see the questions of what is under way.</summary>
    public bool IsAttended => watchers.Exists(watcher => watcher.Attends == State.Activity);

    /// <param name="attends">The activity whose questions this watcher shows.</param>
    /// <returns>Dispose of it to stop watching.</returns>
    public IDisposable Watch(Activity attends, Action changed)
    {
        var watcher = new Watcher(this, attends, changed);
        ImmutableInterlocked.Update(ref watchers, all => all.Add(watcher));
        return watcher;
    }

    /// <param name="change">Runs under a lock, sees the latest state, and may refuse by throwing.</param>
    public void Update(Func<NestState, NestState> change)
    {
        lock (changing)
        {
            State = change(State);
        }

        foreach (var watcher in watchers)
        {
            watcher.Changed();
        }
    }

    private sealed class Watcher(NestMonitor monitor, Activity attends, Action changed) : IDisposable
    {
        public Activity Attends => attends;

        public void Changed() => changed();

        public void Dispose() => ImmutableInterlocked.Update(ref monitor.watchers, all => all.Remove(this));
    }
}
