using System.ComponentModel;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace TestStation.Station.Web;

/// <summary>A page that shows the desk, and takes the keys that stop it and answer it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BoardWatcher : ConsolePart, IDisposable
{
    private DotNetObjectReference<BoardWatcher>? self;

    [Inject]
    private protected IJSRuntime Script { get; set; } = null!;

    private protected Desk Desk => Backend.Desk!;

    /// <summary>One state for a whole drawing. A change made by this page is in it at once.</summary>
    internal DeskState State { get; private set; } = new();

    internal abstract Activity Attends { get; }

    /// <summary>Never refused: whoever can see the page may switch off.</summary>
    [JSInvokable]
    public void Stop() => Desk.Stop(Who);

    /// <param name="id">Of the question or the notice that was on the screen when the key was pressed.</param>
    [JSInvokable]
    public virtual Task Answer(Guid id, bool yes)
    {
        if (MayWork())
        {
            Desk.Operator.Answer(id, yes);
        }
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        Backend.Desk?.Board.Changed -= Redraw;
        self?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        Backend.Desk?.Board.Changed += Redraw;
        State = Backend.Desk?.Board.State ?? State;
        base.OnInitialized();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender && Backend.Desk is not null)
        {
            await Script.InvokeVoidAsync("station.attach", self = DotNetObjectReference.Create(this));
        }
    }

    internal bool MayWork()
    {
        var allowed = false;
        if (Attempt(() => allowed = IsAllowed()) is { } trouble)
        {
            Desk.Board.Update(state => state with { Notice = new Notice(trouble), Ending = null });
        }
        return allowed;
    }

    private void Redraw() =>
        InvokeAsync(() =>
        {
            State = Desk.Board.State;
            StateHasChanged();
        });
}
