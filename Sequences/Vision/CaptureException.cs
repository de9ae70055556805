namespace TestStation.Vision;

/// <summary>The frames cannot be judged, through no fault of the module. The message names the cure.</summary>
public sealed class CaptureException(string message) : Exception(message);

/// <summary>The module shows no picture, or so wrong a picture that looking for small defects makes no sense.</summary>
internal sealed class GrossFaultException(DefectKind kind, string what) : Exception(what)
{
    public DefectKind Kind => kind;
}
