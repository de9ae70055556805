using Microsoft.AspNetCore.Components;

namespace TestStation.Station.Web.Parts;

/// <summary>The middle of the operator's page: a question, a verdict, a warning, or that the nest is ready.</summary>
public partial class Stage
{
    [Parameter]
    public NestWatcher Watcher { get; set; } = null!;

    /// <summary>Of something that was done on this page alone.</summary>
    [Parameter]
    public Message? Refusal { get; set; }

    private NestState State => Watcher.State;

    private string Tone =>
        State switch
        {
            { IsIdle: false, Prompt: null } => "busy",
            { IsIdle: false } => "asking",
            { Power: Power.Unknown } => "danger",
            { Tested: { } tested } => tested.Advice.Tone.Name(),
            { Notice: not null } => "refused",
            _ => "idle",
        };

    /// <summary>The page plays its first word whenever it changes.</summary>
    private string? Sound =>
        State switch
        {
            { Tested: { } tested } => $"{tested.Advice.Tone.Name()} {tested.Run.Summary.Id}",
            { Notice: { } notice } => $"refused {notice.Id}",
            { Prompt: { } prompt } => $"ask {prompt.Id}",
            _ => null,
        };

    private string BusyHeadline =>
        State.Activity == Activity.Testing ? T("Testing…") : T("An engineer is using the bench");

    private (string Headline, string Detail) IdleWords =>
        State switch
        {
            { Power: Power.None } => (T("No bench"), T("An engineer must name the instruments in the settings.")),
            { Job: null } => (T("Pick or scan a lot"), ""),
            _ => (T("Ready"), T("Connect a module, and scan its serial.")),
        };
}
