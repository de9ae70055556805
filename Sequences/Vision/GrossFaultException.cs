namespace TestStation.Vision;

/// <summary>The module shows no picture, or so wrong a picture that looking for small defects makes no sense.</summary>
internal sealed class GrossFaultException(DefectKind kind, Message detail) : Exception(detail.English)
{
    public DefectKind Kind => kind;

    public Message Detail => detail;
}
