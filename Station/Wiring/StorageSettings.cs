namespace TestStation.Station;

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

    public IEnumerable<string> Faults() =>
        new[]
        {
            FrameDays is >= 1 and <= 36_500 ? null : "storage.frameDays: must be from 1 to 36500",
            FramesGb > 0 ? null : "storage.framesGb: must be above 0",
            LeastFreeMb >= 10 ? null : "storage.leastFreeMb: must be 10 or more",
        }.OfType<string>();
}
