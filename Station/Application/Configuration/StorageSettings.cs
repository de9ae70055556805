namespace TestStation.Application;

/// <summary>Whose full frames are kept. Flagged units are those that failed or went to review.</summary>
internal enum KeptFrames
{
    None,
    Flagged,
    All,
}

internal sealed record StorageSettings
{
    public KeptFrames Frames { get; init; } = KeptFrames.Flagged;

    public int FrameDays { get; init; } = 90;

    /// <summary>The oldest frames make way for new ones beyond this.</summary>
    public double FramesGb { get; init; } = 20;

    /// <summary>With less free, no run starts.</summary>
    public int LeastFreeMb { get; init; } = 500;
}
