using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Finds the pixel pitch from a picture alone, where no recipe or outline gives it.</summary>
internal static class Period
{
    /// <summary>In camera pixels, or none if the spectrum near this place has no clear line.</summary>
    [MethodImpl(Numerics.Hot)]
    public static double? Near(Frame frame, Point2d centre)
    {
        const int LongestPeriod = 24;
        var side = Math.Min(256, Math.Min(frame.Width, frame.Height) & ~1);
        var window = new Rect(
            Math.Clamp((int)centre.X - side / 2, 0, frame.Width - side),
            Math.Clamp((int)centre.Y - side / 2, 0, frame.Height - side),
            side,
            side
        );
        using Mat crop = new(frame.Pixels, window),
            image = new(),
            taper = new(),
            spectrum = new();
        crop.ConvertTo(image, MatType.CV_32F, 1, -crop.Mean().Val0);
        Cv2.CreateHanningWindow(taper, window.Size, MatType.CV_32F);
        Cv2.Multiply(image, taper, image);
        Cv2.Multiply(image, taper, image);
        Cv2.Dft(image, spectrum, DftFlags.ComplexOutput);
        var bins = spectrum.AsSpan<Vec2f>().ToArray();
        float Height(int x, int y) =>
            bins[(y + side) % side * side + (x + side) % side] is var bin ? float.Hypot(bin.Item0, bin.Item1) : 0;

        // The lattice is within a few degrees of the frame's axes, so its lines lie near those of the spectrum.
        List<(int X, int Y)> near = [];
        for (var along = Math.Max(4, side / LongestPeriod); along <= side / 2; along++)
        {
            for (var aside = -along / 7; aside <= along / 7; aside++)
            {
                near.AddRange((along, aside), (aside, along));
            }
        }
        var heights = near.ConvertAll(bin => Height(bin.X, bin.Y));
        var (tallest, floor) = (heights.Max(), Numerics.Quantile([.. heights], 0.5));
        // JPEG's blocks draw lines too, but a lattice that is resolved swings the light by several per cent.
        if (tallest < 30 * floor || tallest < 0.015 * crop.Mean().Val0 * side * side / 4)
        {
            return null;
        }
        // On white the third harmonic, one cycle a stripe, can outgrow the fundamental: take the lowest strong line.
        var (peakX, peakY) = near.Where(
                (bin, i) =>
                    heights[i] > Math.Max(0.3 * tallest, 20 * floor)
                    && Enumerable.Range(0, 9).All(k => Height(bin.X + k % 3 - 1, bin.Y + k / 3 - 1) <= heights[i])
            )
            .DefaultIfEmpty(near[heights.IndexOf(tallest)])
            .First();
        var line = new Moments2();
        for (var k = 0; k < 25; k++)
        {
            var (x, y) = (peakX + k % 5 - 2, peakY + k / 5 - 2);
            line.Add(x, y, Height(x, y) * Height(x, y));
        }
        return side / double.Hypot(line.X, line.Y);
    }
}
