using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Finds labels, ink and dead or stuck blocks, and leaves them out of the view. They are too large for the background
/// to pass over, so each would otherwise be ringed by defects that are not there.
/// </summary>
internal static class GrossPatches
{
    // Of the light that the panel has around it: darker or brighter than any mura or corner.
    private const double LeastLight = 0.45;
    private const double MostLight = 1.7;

    // The background passes over anything narrower, which is then sized as a spot or a line.
    private const double LeastWidthMm = 2.5;
    private const int LeastWidthCells = 9;

    private const int BlurredRimCells = 4;

    // Of the lit area's width or height: what is as long as this runs from edge to edge.
    private const double CrossingShare = 0.95;

    /// <param name="level">Of the view's light, with its fall-off removed.</param>
    public static List<Defect> Take(StraightView view, float level, Pattern pattern)
    {
        using var gross = GrossCellsOf(view.Light, level);
        var width = Math.Max(LeastWidthCells, (int)Math.Min(LeastWidthMm / view.CellMm, view.ShorterSide));
        using var square = Cv2.GetStructuringElement(MorphShapes.Rect, new Size(width | 1, width | 1));
        using var wide = gross.MorphologyEx(MorphTypes.Open, square);
        if (wide.CountNonZero() == 0)
        {
            return [];
        }

        // The opening has cut the corners off a tilted patch.
        Cv2.Dilate(wide, wide, square);
        Cv2.BitwiseAnd(wide, gross, wide);
        var marks = Array.ConvertAll(wide.AsSpan<byte>().ToArray(), mark => Math.Min(mark, (byte)1));
        var patches = Blob.Find(marks, view.Light.Width, -1).ConvertAll(patch => ToDefect(patch, view, pattern));
        Cv2.Dilate(wide, wide, null, iterations: BlurredRimCells);
        view.LeaveOut(wide);
        return patches;
    }

    private static Mat GrossCellsOf(Plane light, float level)
    {
        using var smoothed = light.Smoothed(1).ToMat();
        var gross = smoothed.InRange(new Scalar(LeastLight * level), new Scalar(MostLight * level));
        Cv2.BitwiseNot(gross, gross);
        return gross;
    }

    private static Defect ToDefect(Blob patch, StraightView view, Pattern pattern)
    {
        var bar = Stroke.Of(patch, view.Light.Width);
        var crosses =
            patch.Box.Width > CrossingShare * view.Light.Width || patch.Box.Height > CrossingShare * view.Light.Height;
        return bar.ToDefect(crosses ? DefectKind.MissingLine : DefectKind.Spot, view.CellMm) with
        {
            WidthMm = patch.Cells.Length / bar.Length * view.CellMm,
            SeenOn = pattern,
        };
    }
}
