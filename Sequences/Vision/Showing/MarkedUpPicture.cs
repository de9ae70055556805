using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>The whole module, on which defects are ringed and labelled.</summary>
internal sealed class MarkedUpPicture : IDisposable
{
    private const int LongSidePixels = 1600;

    // A ring stands clear of its defect, so as to hide none of it.
    private const double RingRadiusInLengths = 0.6;
    private const int RingClearance = 12;
    private const int RingThickness = 2;

    private const HersheyFonts Font = HersheyFonts.HersheySimplex;
    private const double FontScale = 0.55;
    private const int TextPaddingX = 4;
    private const int TextPaddingY = 5;
    private const int LeastLeaderLength = 6;
    private const int LabelSpacing = 2;

    // A label is tried in this many columns on each side of its ring, and at these lines above and below it.
    private const int LabelColumns = 3;
    private static readonly int[] LabelLines = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5];

    private static readonly Scalar Red = Scalar.FromRgb(210, 40, 40);
    private static readonly Scalar Blue = Scalar.FromRgb(0, 100, 180);
    private static readonly Scalar Amber = Scalar.FromRgb(200, 100, 0);

    private readonly Mat picture;
    private readonly double pixelsPerMm;
    private readonly List<Rect> labels = [];

    /// <param name="view">None if the module could not be found; the frame is then shown as it is.</param>
    public MarkedUpPicture(Frame frame, UprightView? view, Size2d sizeMm)
    {
        using var light = view?.Of(frame, new Rect2d(default, sizeMm), LongSidePixels) ?? frame.Pixels.Clone();
        using var grey = Greys.Natural(light, frame.FullScale);
        picture = grey.CvtColor(ColorConversionCodes.GRAY2BGR);
        pixelsPerMm = picture.Width / sizeMm.Width;
    }

    /// <param name="number">The defect's place in the list, from 1.</param>
    /// <param name="offends">Whether it breaks a limit.</param>
    public void Mark(Defect defect, int number, bool offends)
    {
        var colour = ColourOf(defect, offends);
        var centre = new Point(defect.XMm * pixelsPerMm, defect.YMm * pixelsPerMm);
        var radii = new Size(RingRadius(defect.LengthMm), RingRadius(defect.WidthMm));
        picture.Ellipse(centre, radii, defect.AngleDegrees, 0, 360, colour, RingThickness, LineTypes.AntiAlias);
        if (number <= Findings.MostSizedFinely)
        {
            Label($"{number} {defect.Kind.Words()}", centre, radii.Height, colour);
        }
    }

    public void Write(string path) => ImageFile.Write(path, picture);

    public void Dispose() => picture.Dispose();

    private static Scalar ColourOf(Defect defect, bool offends)
    {
        if (offends)
        {
            return Red;
        }

        return defect.Kind == DefectKind.Dust ? Blue : Amber;
    }

    private double RingRadius(double lengthMm) => lengthMm * pixelsPerMm * RingRadiusInLengths + RingClearance;

    /// <summary>Beside its defect, or further off on a leader where another label is in the way.</summary>
    private void Label(string text, Point centre, int radius, Scalar colour)
    {
        var textSize = Cv2.GetTextSize(text, Font, FontScale, 1, out _);
        var size = new Size(textSize.Width + 2 * TextPaddingX, textSize.Height + 2 * TextPaddingY);
        var box = PlacesBeside(centre, radius, size).FirstOrDefault(IsFree);
        if (box.Width == 0)
        {
            return;
        }

        labels.Add(box);
        DrawLeader(centre, radius, box, colour);
        picture.Rectangle(box, colour, Cv2.FILLED);
        var baseline = new Point(box.X + TextPaddingX, box.Bottom - 1 - TextPaddingY);
        picture.PutText(text, baseline, Font, FontScale, Scalar.White, 1, LineTypes.AntiAlias);
    }

    /// <summary>Nearest first.</summary>
    private static IEnumerable<Rect> PlacesBeside(Point centre, int radius, Size size)
    {
        for (var column = 0; column < LabelColumns; column++)
        {
            var distance = radius + LeastLeaderLength + column * size.Width;
            foreach (var line in LabelLines)
            {
                var top = centre.Y - size.Height / 2 + line * (size.Height + LabelSpacing);
                yield return new Rect(new Point(centre.X + distance, top), size);
                yield return new Rect(new Point(centre.X - distance - size.Width, top), size);
            }
        }
    }

    private bool IsFree(Rect place) =>
        new Rect(default, picture.Size()).Contains(place) && !labels.Exists(place.IntersectsWith);

    private void DrawLeader(Point centre, int radius, Rect box, Scalar colour)
    {
        var nearSide = box.X > centre.X ? box.Left : box.Right;
        var onBox = new Point(nearSide, box.Y + box.Height / 2);
        var onRing = centre + (onBox - centre) * (radius / Math.Max(centre.DistanceTo(onBox), 1));
        picture.Line(onRing, onBox, colour, 1, LineTypes.AntiAlias);
    }
}
