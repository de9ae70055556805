using System.ComponentModel;
using Microsoft.AspNetCore.Components;
using TestStation.Documents.Parts;

namespace TestStation.Documents.Charts;

/// <summary>Something drawn inside a <see cref="PlotFrame"/>, and placed in the units of its axes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class PlotMark : LocalizedComponent
{
    [CascadingParameter]
    private protected Plot Plot { get; set; } = null!;
}
