namespace TestStation.Sequences.Tests;

public class AuditInputTests
{
    [Test]
    public void An_exponential_edge_takes_ln_9_time_constants_through_noise()
    {
        var times = Enumerable.Range(0, 3000).Select(i => i / 10.0).ToList();
        var random = new Random(1);
        var noisyLight = times.ConvertAll(ms => 0.2 + 3 * Light(ms) + 0.01 * random.NextDouble());
        var noiseAlone = times.ConvertAll(_ => random.NextDouble());

        var waveform = new Waveform(times, noisyLight);

        Assert.That(waveform.EdgeMs(rising: true), Is.EqualTo(4 * Math.Log(9)).Within(2).Percent);
        Assert.That(waveform.EdgeMs(rising: false), Is.EqualTo(8 * Math.Log(9)).Within(2).Percent);
        Assert.That(() => new Waveform(times, noiseAlone), Throws.ArgumentException);

        // It rises from 50 ms with a time constant of 4 ms, and falls from 170 ms with one of 8 ms.
        static double Light(double ms) =>
            ms switch
            {
                < 50 => 0,
                < 170 => 1 - Math.Exp((50 - ms) / 4),
                _ => Math.Exp((170 - ms) / 8),
            };
    }

    [Test]
    public void A_viewing_angle_is_interpolated_and_never_carried_beyond_the_table()
    {
        using var scratch = new Scratch();
        var path = scratch.Write(
            "a.csv",
            """
            direction,angle,contrast
            left,60,20
            left,70,5
            right,0,500
            right,50,40
            up,0,9
            up,10,5
            down,-70,10
            down,-80,1

            """
        );

        var angles = AngleTable.Read(path, contrast: 10);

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
