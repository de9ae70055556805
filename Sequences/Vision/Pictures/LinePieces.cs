using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Puts together a straight line that fades in and out as it crosses the panel's pixels or the camera's.
/// </summary>
internal static class LinePieces
{
    // A piece shows a direction if it is this many cells long, and this many times its own width.
    private const double LeastLength = 12;
    private const double LeastElongation = 4;

    // A gap is bridged up to this share of the line so far, and up to so many cells.
    private const double WidestGapShare = 0.6;
    private const double WidestGap = 80;

    // In cells: how far a piece may lie beside the line, beyond the line's own width.
    private const double Play = 2;

    // A picture with more lines than this is rejected whether or not they are joined.
    private const int MostLines = 50;

    /// <param name="blobs">All of one sign.</param>
    public static List<Blob> Join(List<Blob> blobs, int mapWidth)
    {
        var pieces = blobs.Select(blob => Stroke.Of(blob, mapWidth)).OrderByDescending(piece => piece.Length).ToList();
        List<Blob> lines = [];
        while (lines.Count < MostLines && pieces.Find(ShowsDirection) is { } line)
        {
            pieces.Remove(line);
            while (pieces.FindAll(piece => Continues(line, piece)) is { Count: > 0 } more)
            {
                pieces.RemoveAll(more.ToHashSet().Contains);
                line = Stroke.Of(Union([line, .. more]), mapWidth);
            }

            lines.Add(line.Blob);
        }

        return [.. lines, .. pieces.Select(piece => piece.Blob)];
    }

    private static bool ShowsDirection(Stroke piece) =>
        piece.Length >= LeastLength && piece.Length >= LeastElongation * piece.Width;

    private static bool Continues(Stroke line, Stroke piece)
    {
        var gap = line.Centre.DistanceTo(piece.Centre) - (line.Length + piece.Length) / 2;
        var play = line.Width / 2 + Play;
        return gap < Math.Min(WidestGap, WidestGapShare * line.Length)
            && piece.Width < line.Width + Play
            && line.DistanceBeside(piece.Start) < play
            && line.DistanceBeside(piece.End) < play;
    }

    private static Blob Union(List<Stroke> pieces)
    {
        var box = pieces.Select(piece => piece.Blob.Box).Aggregate(Rect.Union);
        return new Blob(pieces[0].Blob.Sign, [.. pieces.SelectMany(piece => piece.Blob.Cells)], box);
    }
}
