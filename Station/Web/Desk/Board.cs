namespace TestStation.Station.Web;

/// <summary>The desk's state, and the pages that watch it.</summary>
internal sealed class Board
{
    private readonly Lock gate = new();

    public event Action? Changed;

    public DeskState State { get; private set; } = new();

    public bool IsWatched => Changed is not null;

    /// <summary>Whether a page is open that shows the questions of what is under way.</summary>
    public bool IsAttended =>
        Changed?.GetInvocationList().Any(watch => (watch.Target as BoardWatcher)?.Attends == State.Activity) == true;

    /// <param name="change">Sees the latest state, and may refuse by throwing.</param>
    public void Update(Func<DeskState, DeskState> change)
    {
        lock (gate)
        {
            State = change(State);
        }
        Changed?.Invoke();
    }
}
