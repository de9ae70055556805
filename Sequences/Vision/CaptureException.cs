namespace TestStation.Vision;

/// <summary>The frames cannot be judged, through no fault of the module. The message names the cure.</summary>
public sealed partial class CaptureException(Message reason) : ExplainedException(reason, null);

/// <summary>The module shows no picture, or so wrong a picture that looking for small defects makes no sense.</summary>
internal sealed class GrossFaultException(DefectKind kind, string what) : Exception(what)
{
    public DefectKind Kind => kind;
}
