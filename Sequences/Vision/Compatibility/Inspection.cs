namespace TestStation.Vision;

// Members of release 0.1, in which every message was English text.

public sealed partial class Inspection
{
    [Obsolete("Use Remarks.")]
    public IReadOnlyList<string> Notes => [.. Remarks.Select(remark => remark.English)];
}
