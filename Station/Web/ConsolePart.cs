using System.ComponentModel;
using System.Reflection;
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Web;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>What the console's components share. They are public only because Blazor makes them so, and are no promise.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ConsolePart : ComponentBase
{
    /// <summary>Not drawn before it can be used, so that nothing typed into it is lost.</summary>
    internal static readonly IComponentRenderMode Live = new InteractiveServerRenderMode(prerender: false);

    private bool isActing;

    [Inject]
    private protected Backend Backend { get; set; } = null!;

    [Inject]
    private protected NavigationManager Navigation { get; set; } = null!;

    private protected ClaimsPrincipal User { get; private set; } = new();

    private protected Language Language { get; private set; } = Language.English;

    private protected string Who => User.Identity!.Name!;

    /// <summary>Why the last action, or the loading, failed.</summary>
    private protected string? Problem { get; set; }

    [Inject]
    private AuthenticationStateProvider Authentication { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        User = (await Authentication.GetAuthenticationStateAsync()).User;
        Language = ConsoleHost.LanguageOf(User);
        await base.SetParametersAsync(ParameterView.Empty);
    }

    protected override void OnInitialized() => Problem = Attempt(Load);

    private protected static string Time(DateTimeOffset at) => $"{at.ToLocalTime():yyyy-MM-dd HH:mm}";

    private protected static double? Number(string? text) =>
        double.TryParse(Names.Narrow(text ?? "").Replace(',', '.').Replace('。', '.'), out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>Reads what the page shows: at first, and after each action.</summary>
    private protected virtual void Load() { }

    private protected string T(string? text) => Language.T(text);

    private protected string T(Phrase phrase) => Language.T(phrase);

    private protected MarkupString Tag(Verdict tone, string? word = null) => new(Views.Tag(tone, word, Language));

    private protected MarkupString Tag(Lot lot) => Tag(Views.Tone(lot.Disposition), lot.Disposition.Name());

    /// <summary>A page stays open for hours, so its user's right to it is checked again for each thing that it does.</summary>
    private protected bool IsAllowed()
    {
        var allowed =
            GetType().GetCustomAttribute<AuthorizeAttribute>()!.Roles!.Split(',').Any(User.IsInRole)
            && Backend.Gate.Stands(User);
        if (!allowed)
        {
            Navigation.NavigateTo("/", forceLoad: true);
        }
        return allowed;
    }

    /// <summary>A second click, made while the first is being carried out, is dropped.</summary>
    private protected async Task ActAsync(Action action)
    {
        if (isActing)
        {
            return;
        }
        (isActing, Problem) = (true, null);
        var allowed = false;
        var problem = Attempt(() => allowed = IsAllowed()) ?? (allowed ? await Task.Run(() => Attempt(action)) : null);
        var unloaded = allowed ? Attempt(Load) : null;
        (isActing, Problem) = (false, problem ?? unloaded);
    }

    private protected string? Attempt(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception e) when (e is not (OutOfMemoryException or NavigationException))
        {
            var (message, code) = e is BusyException ? (e.Message, Exit.BadInput) : Cli.Explain(e);
            Backend.Site.Log.Write(
                code == Exit.BadInput ? Serilog.Events.LogEventLevel.Debug : Serilog.Events.LogEventLevel.Error,
                "{Page}: {Message}",
                GetType().Name,
                message
            );
            return message;
        }
    }
}

/// <summary>A plain page, which a refused form comes back to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FormPage : ConsolePart
{
    [Parameter]
    public string? Refusal { get; set; }

    [CascadingParameter]
    private protected HttpContext Http { get; set; } = null!;
}
