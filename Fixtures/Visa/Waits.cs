namespace TestStation.Visa;

public static class Waits
{
    /// <summary>A datasheet's wait is a minimum, and a timer may fire up to a tick early.</summary>
    public static async Task AtLeastAsync(this TimeProvider time, TimeSpan wait, CancellationToken cancel)
    {
        using var booking = TimeSheet.Book(Spent.Waiting);
        var start = time.GetTimestamp();
        while (true)
        {
            var left = wait - time.GetElapsedTime(start);
            if (left <= TimeSpan.Zero)
            {
                return;
            }

            var wholeMilliseconds = Math.Ceiling(left.TotalMilliseconds);
            await Task.Delay(TimeSpan.FromMilliseconds(wholeMilliseconds), time, cancel);
        }
    }
}
