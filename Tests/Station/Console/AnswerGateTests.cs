using System.Threading.Channels;
using TestStation.Station.Web;
using Channel = System.Threading.Channels.Channel;

namespace TestStation.Station.Tests;

public class AnswerGateTests
{
    private static readonly Guid First = Guid.NewGuid();
    private static readonly Guid Second = Guid.NewGuid();

    private HandTurnedTime time = null!;
    private AnswerGate gate = null!;

    [SetUp]
    public void MakeGate()
    {
        time = new HandTurnedTime();
        gate = new AnswerGate(time);
    }

    [Test]
    public async Task A_question_is_answered_only_once_it_can_have_been_read()
    {
        var opening = gate.OpenOnceReadAsync(First);
        Assert.That(gate.Admits(First), Is.False);

        await time.EndNextWaitAsync();

        Assert.That(await opening, Is.True);
        Assert.That(time.GetElapsedTime(0), Is.GreaterThan(TimeSpan.FromSeconds(0.5)));
        Assert.That(gate.Admits(First), Is.True);
        Assert.That(gate.Admits(null), Is.False, "a key that was pressed early, and arrives late");
    }

    [Test]
    public async Task A_key_that_goes_on_repeating_answers_nothing()
    {
        var opening = gate.OpenOnceReadAsync(First);
        for (var wait = 0; wait < 10; wait++)
        {
            await time.EndNextWaitAsync(justBefore: () => Assert.That(gate.Admits(First), Is.False));
        }

        await time.EndNextWaitAsync();

        Assert.That(await opening, Is.True);
    }

    [Test]
    public async Task The_time_spent_on_one_question_does_not_count_for_the_next()
    {
        var opening = gate.OpenOnceReadAsync(First);
        _ = gate.OpenOnceReadAsync(Second);

        await time.EndNextWaitAsync();

        Assert.That(await opening, Is.False);
        Assert.That(gate.Open, Is.Null);
    }

    /// <summary>Its waits end one at a time, when the test says so.</summary>
    private sealed class HandTurnedTime : TimeProvider
    {
        private readonly Channel<(TimeSpan Length, Action End)> waits = Channel.CreateUnbounded<(TimeSpan, Action)>();
        private long ticks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => ticks;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            waits.Writer.TryWrite((dueTime, () => callback(state)));
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public async Task EndNextWaitAsync(Action? justBefore = null)
        {
            var (length, end) = await waits.Reader.ReadAsync();
            ticks += length.Ticks;
            justBefore?.Invoke();
            end();
        }
    }
}
