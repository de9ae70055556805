namespace TestStation.Sequences.Tests;

public class AuditInputTests
{
    [Test]
    public void An_exponential_edge_takes_ln_9_time_constants_through_noise()
    {
        var (times, random) = (Enumerable.Range(0, 3000).Select(i => i / 10.0).ToList(), new Random(1));
        static double Light(double ms) =>
            ms < 50 ? 0
            : ms < 170 ? 1 - Math.Exp((50 - ms) / 4)
            : Math.Exp((170 - ms) / 8);
        var waveform = new Waveform(times, [.. times.Select(ms => 0.2 + 3 * Light(ms) + 0.01 * random.NextDouble())]);
        Assert.That(
            new[] { waveform.EdgeMs(rising: true), waveform.EdgeMs(rising: false) },
            Is.EqualTo(new[] { 4 * Math.Log(9), 8 * Math.Log(9) }).Within(2).Percent
        );
        Assert.That(() => new Waveform(times, [.. times.Select(_ => random.NextDouble())]), Throws.ArgumentException);
    }

    [Test]
    public void A_viewing_angle_is_interpolated_and_never_carried_beyond_the_table()
    {
        using var scratch = new Scratch();
        var angles = AngleTable.Read(
            scratch.Write(
                "a.csv",
                "direction,angle,contrast\nleft,60,20\nleft,70,5\nright,0,500\nright,50,40\nup,0,9\nup,10,5\ndown,-70,10\ndown,-80,1\n"
            ),
            10
        );
        Assert.That(
            angles.Select(angle => (Math.Round(angle.Degrees, 6), angle.AtLeast)),
            Is.EqualTo(new[] { (65.0, false), (50, true), (0, false), (70, false) })
        );
    }

    [Test]
    public async Task The_warm_up_counts_down()
    {
        List<string> told = [];
        using var stop = new CancellationTokenSource();
        void Tell(Message line)
        {
            told.Add(line.English);
            stop.Cancel();
        }
        await Assert.ThatAsync(
            () => Sequencer.WarmUpStep.CountDownAsync(TimeSpan.FromMinutes(15), Tell, TimeProvider.System, stop.Token),
            Throws.InstanceOf<OperationCanceledException>()
        );
        Assert.That(told, Is.EqualTo(new[] { "Warming up: 15:00 to go." }));
    }
}
