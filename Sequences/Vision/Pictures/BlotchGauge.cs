using OpenCvSharp;

namespace TestStation.Vision;

/// <param name="Shape">Its place and its size at half height, as a faint spot.</param>
/// <param name="Contrast">The mean over that area; below zero if it is dark.</param>
internal sealed record Blotch(Defect Shape, double Contrast);

/// <summary>Measures a small blotch against the streaks that run through it.</summary>
internal static class BlotchGauge
{
    // In sigmas of the filter that found it: by here the blotch has died away.
    private const double Reach = 6;
    private const double SmoothingShare = 0.5;

    // Noise must not shrink a blotch to nothing when the smoothing is taken out again.
    private const double LeastShareKept = 0.6;

    private const double SizeDoubt = 0.2;

    /// <param name="logs">The logarithm of the light.</param>
    /// <returns>None, if nothing of that sign is there.</returns>
    public static Blotch? Measure(Plane logs, Point at, double sigma, int sign, double cellMm)
    {
        var reach = (int)(Reach * sigma);
        var window = Rect.Inflate(new Rect(at, new Size(1, 1)), reach, reach)
            .Intersect(new Rect(0, 0, logs.Width, logs.Height));
        using var whole = logs.ToMat();
        using var part = new Mat(whole, window);
        var smoothing = SmoothingShare * sigma;
        var contrast = AgainstItsRim(Plane.From(part).Smoothed(smoothing));
        var centre = at - window.Location;
        var height = sign * contrast[centre.X, centre.Y];
        if (height <= 0)
        {
            return null;
        }

        var marks = new byte[contrast.Values.Length];
        Rows.Mark(marks, contrast.Values, sign, height / 2);
        var middle = centre.Y * contrast.Width + centre.X;
        var cells = Blob.Find(marks, contrast.Width, sign).First(blob => blob.Cells.Contains(middle)).Cells;
        var shape = new Moments2();
        foreach (var cell in cells)
        {
            shape.Add(window.X + cell % contrast.Width + 0.5, window.Y + cell / contrast.Width + 0.5);
        }

        // Smoothing has made the blotch wider and fainter, and kept their product.
        var length = Unsmoothed(shape.Ellipse.Long, smoothing);
        var width = Unsmoothed(shape.Ellipse.Short, smoothing);
        var shrink = length * width / (shape.Ellipse.Long * shape.Ellipse.Short);
        var mean = cells.Average(cell => contrast.Values[cell]) / shrink;
        var defect = new Defect(DefectKind.DimSpot, shape.X * cellMm, shape.Y * cellMm, length * cellMm, width * cellMm)
        {
            AngleDegrees = double.RadiansToDegrees(shape.Angle),
            Uncertainty = new Uncertainty(SizeDoubt * length * cellMm, SizeDoubt * width * cellMm),
        };
        return new Blotch(defect, double.ExpM1(mean));
    }

    /// <summary>Takes from each column the line between its two ends, and then from each row.</summary>
    private static Plane AgainstItsRim(Plane window)
    {
        var right = window.Width - 1;
        var bottom = window.Height - 1;
        for (var x = 0; x <= right; x++)
        {
            var first = window[x, 0];
            var last = window[x, bottom];
            for (var y = 0; y <= bottom; y++)
            {
                window[x, y] -= float.Lerp(first, last, (float)y / bottom);
            }
        }

        for (var y = 0; y <= bottom; y++)
        {
            var first = window[0, y];
            var last = window[right, y];
            for (var x = 0; x <= right; x++)
            {
                window[x, y] -= float.Lerp(first, last, (float)x / right);
            }
        }

        return window;
    }

    private static double Unsmoothed(double size, double smoothing) =>
        Math.Sqrt(Math.Max(size * size - Math.Pow(Numerics.Fwhm * smoothing, 2), LeastShareKept * size * size));
}
