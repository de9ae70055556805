namespace TestStation.Station.Web;

/// <summary>The desk's state, and the pages that watch it.</summary>
internal sealed class Board
{
    private readonly Lock gate = new();

    public event Action? Changed;

    public DeskState State { get; private set; } = new();

    public bool IsWatched => Changed is not null;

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
