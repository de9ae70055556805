using System.ComponentModel;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace TestStation.Station.Web;

/// <summary>A page that shows a nest, and takes the keys that stop it and answer it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class NestWatcher : ConsolePart, IDisposable
{
    private DotNetObjectReference<NestWatcher>? self;
    private IDisposable? watching;
    private AnswerGate gate = null!;

    internal Nest Nest => Station.Nest ?? throw new InputException(NoBench);

    /// <summary>One state for a whole drawing. A change made by this page is in it at once.</summary>
    internal NestState State { get; private set; } = new();

    /// <summary>The activity whose questions this page shows.</summary>
    private protected abstract Activity Attends { get; }

    [Inject]
    private IJSRuntime Script { get; set; } = null!;

    [Inject]
    private TimeProvider Clock { get; set; } = null!;

    /// <summary>Never refused: whoever can see the page may switch off.</summary>
    [JSInvokable]
    public void Stop() => Nest.Stop(new StopRequest(Actor.Name, Why: null));

    /// <summary>Every key, button and scan that answers comes here.</summary>
    /// <param name="id">Of the question or the notice that could be answered when the key was pressed, if any could.</param>
    [JSInvokable]
    public async Task Answer(Guid? id, bool yes)
    {
        if (gate.Admits(id) && MayWork())
        {
            await PassOnAsync(id.Value, yes);
        }
    }

    public void Dispose()
    {
        watching?.Dispose();
        self?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Whether a question has been on this page for long enough to be answered.</summary>
    internal bool TakesAnswerTo(Guid question) => gate.Open == question;

    /// <summary>Where the sign-in cannot even be checked, the nest shows why nothing happens.</summary>
    internal bool MayWork()
    {
        var isSignedIn = false;
        var trouble = Try(() => isSignedIn = StaysSignedIn());
        if (trouble is not null)
        {
            Nest.Monitor.Update(state => state with { Notice = new Notice(trouble), Tested = null });
        }

        return isSignedIn;
    }

    protected override void OnInitialized()
    {
        gate = new AnswerGate(Clock);
        if (Station.Nest is { } nest)
        {
            watching = nest.Monitor.Watch(Attends, Redraw);
            State = nest.State;
        }

        base.OnInitialized();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender && Station.Nest is not null)
        {
            self = DotNetObjectReference.Create(this);
            await Script.InvokeVoidAsync("station.attach", self);
        }

        // This runs once the browser has said that the question is drawn, so a slow link takes no reading time away.
        if (State.Question is { } question && await gate.OpenOnceReadAsync(question))
        {
            StateHasChanged();
        }
    }

    private protected virtual Task PassOnAsync(Guid question, bool yes)
    {
        Nest.Prompts.Answer(question, yes);
        return Task.CompletedTask;
    }

    private void Redraw() =>
        InvokeAsync(() =>
        {
            State = Nest.State;
            StateHasChanged();
        });
}
