using System.ComponentModel;
using Microsoft.AspNetCore.Components;

namespace TestStation.Station.Web;

/// <summary>A plain page, which a refused form comes back to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FormPage : ConsolePart
{
    [Parameter]
    public Message? Refusal { get; set; }

    [CascadingParameter]
    private protected HttpContext Http { get; set; } = null!;
}
