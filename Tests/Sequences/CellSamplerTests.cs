using OpenCvSharp;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

public class CellSamplerTests
{
    // Neither is a whole number of tiles.
    private const int Columns = 37;
    private const int Rows = 70;

    private const float Offset = 50;
    private const double Shift = 1 / 3.0;

    [Test]
    public void Each_cell_is_the_mean_over_its_square(
        [Values(0, 3, 92, 180, 266)] double degrees,
        [Values(2.3, 7.4, 17.5)] double scale
    )
    {
        var side = (int)(1.3 * Rows * scale);
        using var frame = Noise(side);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var map = new PanelMap(Columns, Rows, (u, v) =>
        {
            var right = scale * (u - Columns / 2.0);
            var down = scale * (v - Rows / 2.0);
            return new Point2d(side / 2.0 + right * cos - down * sin, side / 2.0 + right * sin + down * cos);
        });

        var cells = CellSampler.Sample(frame, map, Offset, Shift, flat: null);

        var worst = 0.0;
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                var expected = MeanOver(frame, map.ToFrame(column + 0.5 + Shift, row + 0.5), scale) - Offset;
                worst = Math.Max(worst, Math.Abs(cells[column, row] - expected));
            }
        }

        Assert.That(worst, Is.LessThan(0.5), "in counts of 4095");
    }

    private static Frame Noise(int side)
    {
        var pixels = new Mat(side, side, MatType.CV_16UC1);
        Cv2.SetTheRNG(1);
        pixels.Randu(Scalar.All(0), Scalar.All(4095));
        return Frame.Develop(pixels, whiteLevel: 4095, gamma: 1, exposureMs: null);
    }

    private static double MeanOver(Frame frame, Point2d centre, double side)
    {
        double Covered(int pixel, double middle) =>
            Math.Max(0, Math.Min(pixel + 0.5, middle + side / 2) - Math.Max(pixel - 0.5, middle - side / 2));

        var reach = (int)(side / 2) + 2;
        var sum = 0.0;
        for (var y = (int)centre.Y - reach; y <= centre.Y + reach; y++)
        {
            for (var x = (int)centre.X - reach; x <= centre.X + reach; x++)
            {
                sum += frame.All[y * frame.Width + x] * Covered(x, centre.X) * Covered(y, centre.Y);
            }
        }

        return sum / (side * side);
    }
}
