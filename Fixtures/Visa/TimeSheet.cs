namespace TestStation.Visa;

public enum Spent
{
    Waiting,
    OnInstruments,
    OnOperator,
    OnAnalysis,
}

/// <summary>
/// Adds up what a run's time goes on. A run does one thing at a time; of bookings inside each other, the outermost
/// counts.
/// </summary>
public sealed class TimeSheet
{
    private static readonly AsyncLocal<TimeSheet?> Current = new();

    private readonly long[] ticksByKind = new long[Enum.GetValues<Spent>().Length];
    private readonly TimeProvider time;
    private readonly long start;
    private int openBookings;

    /// <summary>Takes the bookings of the calling method and of all that it starts.</summary>
    public TimeSheet(TimeProvider time)
    {
        this.time = time;
        start = time.GetTimestamp();
        Current.Value = this;
    }

    public TimeSpan Total => time.GetElapsedTime(start);

    public TimeSpan this[Spent kind] => new(Interlocked.Read(ref ticksByKind[(int)kind]));

    /// <summary>Until it is disposed. Outside a run it is nothing.</summary>
    public static IDisposable? Book(Spent kind) => Current.Value is { } sheet ? new Booking(sheet, kind) : null;

    private sealed class Booking(TimeSheet sheet, Spent kind) : IDisposable
    {
        private readonly long start = sheet.time.GetTimestamp();
        private readonly bool isOutermost = Interlocked.Increment(ref sheet.openBookings) == 1;

        public void Dispose()
        {
            if (isOutermost)
            {
                Interlocked.Add(ref sheet.ticksByKind[(int)kind], sheet.time.GetElapsedTime(start).Ticks);
            }

            Interlocked.Decrement(ref sheet.openBookings);
        }
    }
}
