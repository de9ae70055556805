using System.ComponentModel;

namespace TestStation.Station.Web.Parts;

/// <summary>An entry of a list: what the form sends for it, and what a person reads.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Choice(string Value, string Text);

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ReasonedChoice(string Value, string Reason);
