using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Where the crests of the stripes saturate, a frame follows the light less than fully.</summary>
internal static class Clipping
{
    // In pixels: a window of this half side holds many stripes, and three of them are read along the diagonal.
    private const int Reach = 40;
    private static readonly double[] Places = [0.3, 0.5, 0.7];

    /// <summary>The share of a change in light that a frame shows: that of its signal which is not saturated.</summary>
    [MethodImpl(Numerics.Hot)]
    public static unsafe double ResponseOf(Layer layer, PanelMap map)
    {
        var frame = layer.Frame;

        // A colour frame is the sum of three planes, of which only one saturates.
        var saturated = frame.Colour is null ? frame.FullScale : frame.FullScale / 3.0;
        var all = 0.0;
        var clipped = 0.0;
        foreach (var place in Places)
        {
            var centre = map.ToFrame(place * map.Columns, place * map.Rows);
            var left = Math.Max((int)centre.X - Reach, 0);
            var right = Math.Min((int)centre.X + Reach, frame.Width);
            for (var y = Math.Max((int)centre.Y - Reach, 0); y < Math.Min((int)centre.Y + Reach, frame.Height); y++)
            {
                foreach (var pixel in new ReadOnlySpan<ushort>(frame.Row(y) + left, right - left))
                {
                    all += pixel - layer.Offset;
                    clipped += frame.IsClipped(pixel) ? saturated : 0;
                }
            }
        }

        return all > 0 ? 1 - clipped / all : 1;
    }
}
