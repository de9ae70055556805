namespace TestStation.Vision;

/// <summary>The frames cannot be judged, through no fault of the module. The message names the cure.</summary>
public sealed partial class CaptureException(Message reason) : ExplainedException(reason, null)
{
    /// <summary>
    /// The name of a pattern whose frame is wrong in a way that either a stale frame or the module would explain.
    /// </summary>
    public string? WorthRetaking { get; internal init; }
}
