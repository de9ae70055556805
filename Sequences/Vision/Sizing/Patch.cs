using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A defect alone: its contrast, positive and free of stripes, with zero all round.</summary>
/// <param name="BlurPx">The sigma of all that has blurred it.</param>
/// <param name="ToMm">From the patch's pixels to the active area.</param>
/// <param name="PitchMm">Of the lattice that it was seen through; an edge that falls on the black matrix cannot be placed.</param>
internal sealed record Patch(
    Plane Contrast,
    double MmPerPx,
    double BlurPx,
    double PitchMm,
    Func<double, double, Point2d> ToMm
)
{
    /// <summary>From a map, for a defect that is many cells long or a picture that has no finer detail.</summary>
    /// <param name="blur">In cells.</param>
    [MethodImpl(Numerics.Hot)]
    public static Patch Of(Blob blob, ContrastMap map, double cellMm, double blur)
    {
        var window = blob.Around(4, map.Contrast);
        var patch = blob.Support(window, map.Contrast.Width, 2);
        for (var y = 0; y < window.Height; y++)
        {
            for (var x = 0; x < window.Width; x++)
            {
                patch[x, y] *= blob.Sign * map.Contrast[window.X + x, window.Y + y];
            }
        }
        return new Patch(patch, cellMm, blur, cellMm, (x, y) =>
            new Point2d(window.X + x + 0.5, window.Y + y + 0.5) * cellMm
        );
    }
}
