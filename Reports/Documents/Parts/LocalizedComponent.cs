using System.ComponentModel;
using Microsoft.AspNetCore.Components;

namespace TestStation.Documents.Parts;

/// <summary>A component that speaks the language that is cascaded to it, or English where none is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class LocalizedComponent : ComponentBase
{
    [CascadingParameter]
    protected Language Language { get; set; } = Language.English;

    /// <inheritdoc cref="Language.Translate(string)"/>
    protected string T(string? label) => Language.Translate(label);

    /// <inheritdoc cref="Language.Translate(Phrase)"/>
    protected string T(Phrase label) => Language.Translate(label);

    /// <inheritdoc cref="Language.Format"/>
    protected string T(Message? message) => Language.Format(message);
}
