using TestStation.Vision;

namespace TestStation.Sequences.Tests;

public class MeterTieTests
{
    /// <summary>A camera's red, green and blue, each from x, y and z.</summary>
    private static readonly double[][] Response =
    [
        [0.9, 0.2, -0.1],
        [-0.3, 1.2, 0.1],
        [0.05, -0.1, 0.8],
    ];

    [Test]
    public void The_four_colour_matrix_corrects_colours_that_it_was_not_made_from()
    {
        MeterReading[] meter =
        [
            new(500, 0.316, 0.336),
            new(100, 0.631, 0.339),
            new(350, 0.32, 0.607),
            new(50, 0.151, 0.045),
        ];
        var camera = new LuminanceMap(1, 1, [1], [1]) { Signal = 0.025, Colors = [.. meter.Select(SharesSeen)] };

        var tie = MeterTie.Between("part", camera, meter);

        var other = SharesSeen(new MeterReading(1, 0.44, 0.41));
        Assert.That(tie.LuminanceScale, Is.EqualTo(20_000));
        Assert.That(tie.Chromaticity(other)!.Value, Is.EqualTo((0.44, 0.41)).Within(1e-9));
    }

    private static double[] SharesSeen(MeterReading light)
    {
        var z = 1 - light.X - light.Y;
        var channels = Array.ConvertAll(Response, row => row[0] * light.X + row[1] * light.Y + row[2] * z);
        var sum = channels.Sum();
        return Array.ConvertAll(channels, channel => channel / sum);
    }
}
