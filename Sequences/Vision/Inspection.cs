using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>What the camera found. Its pictures are cut from the frames, so those must still be open.</summary>
public sealed partial class Inspection
{
    private const int CropPixels = 144,
        PicturePixels = 1600;
    private readonly Func<Pattern, Frame> frames;
    private readonly Func<double, double, Point2d>? toFrame;
    private readonly Size2d sizeMm;
    private readonly Pattern overview;

    /// <param name="toFrame">From millimetres on the active area; none if the module could not be found.</param>
    internal Inspection(
        IReadOnlyList<Defect> defects,
        Size2d sizeMm,
        Func<Pattern, Frame> frames,
        Pattern overview,
        Func<double, double, Point2d>? toFrame
    ) =>
        (Defects, this.sizeMm, this.frames, this.overview, this.toFrame) = (defects, sizeMm, frames, overview, toFrame);

    public IReadOnlyList<Defect> Defects { get; }

    public double WidthMm => sizeMm.Width;

    public double HeightMm => sizeMm.Height;

    /// <summary>What the analysis had to do without.</summary>
    public IReadOnlyList<Message> Remarks { get; internal init; } = [];

    /// <summary>None where the module shows no proper picture.</summary>
    public LuminanceMap? Luminance { get; internal init; }

    /// <summary>The defect, upright and enlarged, as it looks on one pattern.</summary>
    public Crop? CropOf(Defect defect, Pattern pattern)
    {
        if (toFrame is null)
        {
            return null;
        }
        var sideMm = Math.Round(
            defect.Kind == DefectKind.MissingLine
                ? 3
                : Math.Max(1.2, (defect.Kind == DefectKind.Mura ? 3 : 1.6) * defect.LengthMm),
            1
        );
        using var view = View(
            frames(pattern),
            new Rect2d(defect.XMm - sideMm / 2, defect.YMm - sideMm / 2, sideMm, sideMm),
            CropPixels
        );
        using var shown = Displayed(view, frames(pattern), stretch: defect.Kind == DefectKind.Mura);
        return new Crop(pattern, shown.ImEncode(), sideMm);
    }

    /// <summary>Writes the upright module with each defect ringed and numbered.</summary>
    public void WriteMarkedUp(string path, IReadOnlySet<int> offending)
    {
        var frame = frames(overview);
        using var view = toFrame is null
            ? frame.Pixels.Clone()
            : View(frame, new Rect2d(default, sizeMm), PicturePixels);
        using Mat grey = Displayed(view, frame, stretch: false),
            picture = grey.CvtColor(ColorConversionCodes.GRAY2BGR);
        var scale = picture.Width / sizeMm.Width;
        List<Rect> labels = [];
        foreach (var (index, defect) in Defects.Index())
        {
            var colour =
                offending.Contains(index + 1) ? new Scalar(40, 40, 210)
                : defect.Kind == DefectKind.Dust ? new Scalar(180, 100, 0)
                : new Scalar(0, 100, 200);
            var (centre, axes) = (
                new Point(defect.XMm * scale, defect.YMm * scale),
                new Size(defect.LengthMm * scale * 0.6 + 12, defect.WidthMm * scale * 0.6 + 12)
            );
            picture.Ellipse(centre, axes, defect.AngleDegrees, 0, 360, colour, 2, LineTypes.AntiAlias);
            if (index < Findings.MostSizedFinely)
            {
                Label(picture, $"{index + 1} {defect.Kind.Words()}", centre, axes.Height, colour, labels);
            }
        }
        ImageFile.Write(path, picture);
    }

    /// <summary>Beside its defect, or further off on a leader where another label is in the way.</summary>
    private static void Label(Mat picture, string text, Point centre, int radius, Scalar colour, List<Rect> taken)
    {
        var size = Cv2.GetTextSize(text, HersheyFonts.HersheySimplex, 0.55, 1, out _);
        var (width, height) = (size.Width + 8, size.Height + 10);
        var box = Enumerable
            .Range(0, 60)
            .Select(k => new Rect(
                k % 2 == 0 ? centre.X + radius + 6 + k / 20 * width : centre.X - radius - 6 - (1 + k / 20) * width,
                centre.Y - height / 2 + (k % 20 / 2 % 2 == 0 ? -1 : 1) * ((k % 20 / 2 + 1) / 2) * (height + 2),
                width,
                height
            ))
            .FirstOrDefault(place =>
                new Rect(default, picture.Size()).Contains(place) && !taken.Exists(place.IntersectsWith)
            );
        if (box.Width > 0)
        {
            taken.Add(box);
            var anchor = new Point(box.X > centre.X ? box.Left : box.Right, box.Y + height / 2);
            picture.Line(
                centre + (anchor - centre) * (radius / Math.Max(centre.DistanceTo(anchor), 1)),
                anchor,
                colour,
                1,
                LineTypes.AntiAlias
            );
            picture.Rectangle(box, colour, -1);
            picture.PutText(
                text,
                new Point(box.X + 4, box.Bottom - 6),
                HersheyFonts.HersheySimplex,
                0.55,
                Scalar.White,
                1,
                LineTypes.AntiAlias
            );
        }
    }

    /// <param name="stretch">Spreads the picture's own range over the greys, to bring out a few per cent of contrast.</param>
    private static Mat Displayed(Mat view, Frame frame, bool stretch)
    {
        var plane = stretch ? Plane.From(view).Smoothed(1.5) : Plane.From(view);
        var sample = plane.Scatter();
        var (middle, top) = (
            Numerics.Quantile(sample, 0.6),
            MathF.Max(Numerics.Quantile(sample, 0.9995), 0.1f * frame.FullScale)
        );
        foreach (ref var value in plane.Values.AsSpan())
        {
            value = stretch
                ? 150 + 800 * (value / MathF.Max(middle, 1) - 1)
                : 235 * MathF.Pow(MathF.Max(value, 0) / top, 1 / 1.8f);
        }
        using var mat = plane.ToMat();
        var shown = new Mat();
        mat.ConvertTo(shown, MatType.CV_8U);
        return shown;
    }

    /// <summary>Resamples part of the active area upright, smoothing first where it shrinks, or the stripes would turn to moiré.</summary>
    private Mat View(Frame frame, Rect2d area, int longSide)
    {
        const int Knots = 9;
        var perMm = longSide / Math.Max(area.Width, area.Height);
        var size = new Size(Math.Max(1, Math.Round(area.Width * perMm)), Math.Max(1, Math.Round(area.Height * perMm)));
        var (xs, ys) = (new Plane(Knots, Knots), new Plane(Knots, Knots));
        for (var k = 0; k < Knots * Knots; k++)
        {
            var at = toFrame!(
                area.X + area.Width * (k % Knots) / (Knots - 1),
                area.Y + area.Height * (k / Knots) / (Knots - 1)
            );
            (xs.Values[k], ys.Values[k]) = ((float)at.X, (float)at.Y);
        }
        var window = Rect.FromLTRB(
                (int)xs.Values.Min() - 4,
                (int)ys.Values.Min() - 4,
                (int)xs.Values.Max() + 5,
                (int)ys.Values.Max() + 5
            )
            .Intersect(new Rect(0, 0, frame.Width, frame.Height));
        var (mapX, mapY) = (new Plane(size.Width, size.Height), new Plane(size.Width, size.Height));
        for (var i = 0; i < mapX.Values.Length; i++)
        {
            var (x, y) = (
                (i % size.Width + 0.5f) / size.Width * (Knots - 1),
                (i / size.Width + 0.5f) / size.Height * (Knots - 1)
            );
            (mapX.Values[i], mapY.Values[i]) = (xs.At(x, y) - window.X, ys.At(x, y) - window.Y);
        }
        var shrink = toFrame!(area.X, area.Y).DistanceTo(toFrame(area.X + 1 / perMm, area.Y));
        using Mat part = new(frame.Pixels, window),
            source = shrink > 1 ? part.GaussianBlur(default, 0.8 * shrink) : part.Clone(),
            across = mapX.ToMat(),
            down = mapY.ToMat();
        return source.Remap(across, down, InterpolationFlags.Cubic, BorderTypes.Replicate);
    }
}
