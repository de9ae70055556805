namespace TestStation.Vision;

/// <summary>
/// Finds dead and stuck lines in a picture that need not be square to the panel: they are straight, and run out to its
/// edge.
/// </summary>
internal sealed class DrivenLines(StraightView view, ContrastMap map)
{
    // A line is known by its length, so it is traced lower than a spot: in sigmas, and as a share of what matters.
    private const float TracedSigmas = 4;
    private const float TracedShare = 0.5f;
    private const double SmoothingSigma = 1.2;

    // In degrees. No one holds a camera further askew by accident; a steeper line is a scratch.
    private const double MostTilt = 15;

    // One that stops part of the way could be a scratch too, unless it follows the rows or columns this closely.
    private const double MostTiltOfPart = 1;

    private const double LeastElongation = 20;

    // Of its length: a line may fade out this far short of an edge, and a lens may bend it by this much.
    private const double EndShare = 0.05;
    private const double BendShare = 0.004;

    // The quantile of its cells that lies on a line's ridge, not on its flanks.
    private const double RidgeQuantile = 0.8;

    /// <summary>Gives them, and clears them from the map.</summary>
    public List<Defect> Take()
    {
        List<Defect> lines = [];
        foreach (var stroke in LongStrokes().Where(IsStraight))
        {
            if (ToDefect(stroke) is { } line)
            {
                lines.Add(line);
                map.Clear(stroke.Blob);
            }
        }

        return lines;
    }

    /// <summary>A straight line's cells spread no more than twice as wide as they lie thick.</summary>
    private static bool IsStraight(Stroke stroke)
    {
        var thickness = Math.Max(1, stroke.Blob.Cells.Length / stroke.Length);
        return stroke.Length > LeastElongation * stroke.Width
            && stroke.Width < 2 * thickness + BendShare * stroke.Length;
    }

    private List<Stroke> LongStrokes()
    {
        var smoothed = map.Contrast.Smoothed(SmoothingSigma);
        var threshold = MathF.Max(TracedShare * map.Least, TracedSigmas * new LocalNoise(smoothed).High);
        List<Stroke> strokes = [];
        foreach (var sign in map.IsDarkField ? [1] : new[] { -1, 1 })
        {
            var marks = new byte[smoothed.Values.Length];
            Rows.Mark(marks, smoothed.Values, sign, threshold);
            var blobs = LinePieces.Join(Blob.Find(marks, smoothed.Width, sign), smoothed.Width);
            var longOnes = blobs.Where(blob => Math.Max(blob.Box.Width, blob.Box.Height) > view.ShorterSide / 4);
            strokes.AddRange(longOnes.Select(blob => Stroke.Of(blob, smoothed.Width)));
        }

        return strokes;
    }

    private Defect? ToDefect(Stroke stroke)
    {
        var reach = view.EdgeCells + EndShare * stroke.Length;
        var endsAtEdge = new[] { stroke.Start, stroke.End }.Count(end => view.DepthAt(end.X, end.Y) < reach);
        var tilt = Math.Abs(Math.IEEERemainder(double.RadiansToDegrees(stroke.Angle), 90));
        var crosses = endsAtEdge == 2 && tilt < MostTilt;
        var runsIn = endsAtEdge == 1 && tilt < MostTiltOfPart;
        var sign = stroke.Blob.Sign;
        var contrasts = Array.ConvertAll(stroke.Blob.Cells, cell => sign * map.Contrast.Values[cell]);
        if (!(crosses || runsIn) || Numerics.Quantile(contrasts, RidgeQuantile) < map.Least)
        {
            return null;
        }

        var width = Math.Max(1, contrasts.Sum() / contrasts.Max() / stroke.Length);
        return stroke.ToDefect(DefectKind.MissingLine, view.CellMm) with
        {
            WidthMm = width * view.CellMm,
            SeenOn = map.Pattern,
            Detail = crosses ? PictureMessages.LineAcross : PictureMessages.PartOfLine(isBright: sign > 0),
        };
    }
}
