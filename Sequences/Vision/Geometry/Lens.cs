using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Radial distortion, which grows with the square of the distance from the frame's middle.</summary>
/// <param name="distortion">The share by which a corner of the frame has to be moved outwards to undo it.</param>
internal readonly struct Lens(Point2d middle, double distortion)
{
    // Each round gains a digit or more at any distortion that is accepted.
    private const int Rounds = 8;

    private readonly double cornerDistanceSquared = middle.DotProduct(middle);

    [MethodImpl(Numerics.Inline)]
    public Point2d Undistort(Point2d seen)
    {
        var fromMiddle = seen - middle;
        return middle + fromMiddle * Stretch(fromMiddle);
    }

    /// <summary>The inverse of <see cref="Undistort"/> has no closed form, so it is found by iteration.</summary>
    public Point2d Distort(Point2d straight)
    {
        var target = straight - middle;
        var guess = target;
        for (var round = 0; round < Rounds; round++)
        {
            guess = target * (1 / Stretch(guess));
        }

        return middle + guess;
    }

    [MethodImpl(Numerics.Inline)]
    private double Stretch(Point2d fromMiddle) =>
        1 + distortion * fromMiddle.DotProduct(fromMiddle) / cornerDistanceSquared;
}
