using System.ComponentModel;
using TestStation.Records;

namespace TestStation.Station.Web.Parts;

/// <summary>A way to close a lot that QA has asked for, and has yet to sign.</summary>
/// <param name="Lot">As it is shown.</param>
/// <param name="Reason">None where the lot is closed as its plan has decided.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Closing(Lot Lot, Disposition As, string? Reason);
