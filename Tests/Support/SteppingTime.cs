namespace TestStation.Support;

/// <summary>A clock that moves only when it is told to.</summary>
internal sealed class SteppingTime : TimeProvider
{
    private long ticks = new DateTime(2026, 1, 5, 8, 0, 0).Ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public void Advance(double milliseconds) => ticks += TimeSpan.FromMilliseconds(milliseconds).Ticks;

    public override long GetTimestamp() => ticks;

    public override DateTimeOffset GetUtcNow() => new(ticks, TimeSpan.Zero);
}
