namespace TestStation.Vision;

public sealed partial class Inspection
{
    /// <summary>Why a single picture may have hidden a defect. With any of these, finding none is no pass.</summary>
    public IReadOnlyList<Message> Doubts { get; internal init; } = [];
}
