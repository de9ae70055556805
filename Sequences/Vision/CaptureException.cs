namespace TestStation.Vision;

/// <summary>The frames cannot be judged, through no fault of the module. The message names the cure.</summary>
public sealed partial class CaptureException(Message reason) : ExplainedException(reason, null);
