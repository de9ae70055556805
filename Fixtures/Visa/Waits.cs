namespace TestStation.Visa;

public static class Waits
{
    /// <summary>A datasheet's wait is a minimum, and a timer may fire up to a tick early.</summary>
    public static async Task AtLeastAsync(this TimeProvider time, TimeSpan wait, CancellationToken cancel)
    {
        using var booked = TimeSheet.Book(Spent.Waiting);
        var start = time.GetTimestamp();
        while (wait - time.GetElapsedTime(start) is { Ticks: > 0 } left)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(left.TotalMilliseconds)), time, cancel);
        }
    }
}
