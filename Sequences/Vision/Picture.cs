using System.Diagnostics;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>One picture that the lit panel fills, searched with the same maps and gauges as a capture.</summary>
/// <remarks>With no other patterns, it cannot name a dot's sub-pixel or tell dust from a spot.</remarks>
public sealed class Picture : IDisposable
{
    private const double LensBlurPx = 0.8,
        PhotoGamma = 2.2;

    // Compression and hot pixels leave specks of a pixel or two, of up to a quarter. Beyond this, even so small a thing is looked at.
    private const float Gross = 0.4f;

    // Where the lattice shows, what takes less than half a sub-pixel's light is within the spread of sound pixels.
    private const double LeastShareOfPixel = 1 / 6.0;
    private readonly Frame frame;
    private readonly Message? guessed;

    /// <summary>By how much contrasts may be too low, if the picture has a tone curve after all.</summary>
    private readonly double toneDoubt = 1;

    public Picture(string path, double? gamma)
    {
        var image = ImageFile.Read(path);
        var start = Stopwatch.GetTimestamp();
        image = ImageFile.As(image, ImageFile.IsColour(image));
        var taken = gamma ?? CaptureFolder.UsualGamma(image);
        if (gamma is null && image.Depth() == MatType.CV_8U)
        {
            guessed = InspectionRemarks.GammaGuessed(taken);
            toneDoubt = PhotoGamma / taken;
        }
        frame = Frame.Develop(image, CaptureFolder.WhiteLevelOf(image), taken, null);
        DevelopingTime = Stopwatch.GetElapsedTime(start);
    }

    public TimeSpan DevelopingTime { get; }

    /// <exception cref="CaptureException">The picture is too dark or too bright to judge.</exception>
    public Inspection Inspect(Pattern pattern, double mmPerPx)
    {
        var period = Period.Near(frame, new Point2d(frame.Width / 2.0, frame.Height / 2.0));
        var step = Math.Max(1, (int)((period ?? 1) / 2));
        var (cellMm, isLit) = (step * mmPerPx, pattern is not (Pattern.Black or Pattern.Dust));
        ContrastMap MapWith(double? box)
        {
            var plane = Cells(box, step);
            var level = Numerics.Quantile(plane.Scatter(), 0.5) / frame.FullScale;
            var isBadlyExposed = isLit ? level is < 0.004f or > 0.95f : level > 0.5;
            if (isBadlyExposed)
            {
                throw new CaptureException(
                    level > 0.5 ? FrameRefusals.PictureTooBright(pattern) : FrameRefusals.PictureTooDark(pattern)
                );
            }

            return new ContrastMap(pattern, plane, cellMm, isLit ? null : (FullScale(plane, cellMm), 1));
        }
        var (box, map) = (period, MapWith(period));
        if (period is not null && map.Threshold > map.Least)
        {
            // Column inversion makes every other pixel differ, and a box of two pitches evens that out too.
            (box, map) = (2 * period, MapWith(2 * period));
        }
        var cells = map.Contrast;
        var lines = new MissingLines(cellMm);
        lines.Take(map);
        var search = period is null ? map.Despeckled() : map;
        List<Blob> blobs = [];
        foreach (var sign in isLit ? [-1, 1] : new[] { 1 })
        {
            var marks = new byte[cells.Values.Length];
            search.Mark(marks, sign);
            Rows.Mark(marks, map.Contrast.Values, sign, MathF.Max(Gross, map.Threshold));
            blobs.AddRange(Blob.Find(marks, cells.Width, sign));
        }
        var blur = Math.Sqrt(LensBlurPx * LensBlurPx + (box * box ?? 0) / 12) / step;
        var sized = Findings.SizeAll(
            blobs,
            blob => Size(blob, map, cellMm, blur, period * mmPerPx),
            blob => BlobSizer.Rough(blob, map, cellMm)
        );
        var defects = isLit
            ? Findings.WithMura(blobs, sized, map, cellMm, toneDoubt)
            : [.. sized.SelectMany(found => found)];
        return new Inspection(
            Findings.Tidy([.. lines.Defects, .. defects]),
            new Size2d(frame.Width * mmPerPx, frame.Height * mmPerPx),
            _ => frame,
            pattern,
            (x, y) => new Point2d(x / mmPerPx - 0.5, y / mmPerPx - 0.5)
        )
        {
            Remarks = guessed is null ? [InspectionRemarks.OnePicture] : [InspectionRemarks.OnePicture, guessed],
        };
    }

    public void Dispose() => frame.Dispose();

    private static List<Defect> Size(Blob blob, ContrastMap map, double cellMm, double blur, double? pitchMm)
    {
        if (BlobSizer.BrokenLine(blob, map, cellMm) is { } line)
        {
            return [line];
        }
        var patch = Patch.Of(blob, map, cellMm, blur);
        // What is narrower than the lens can draw is a hot pixel or noise.
        var volumeMm2 = patch.Contrast.Values.Sum() * cellMm * cellMm;
        var isNothing = pitchMm is null
            ? blob.Cells.Length <= 9
                && patch.Contrast.Smoothed(LensBlurPx).Values.Max() < 0.4 * patch.Contrast.Values.Max()
            : !map.IsDarkField && volumeMm2 < LeastShareOfPixel * pitchMm * pitchMm;
        if (isNothing || ShapeGauge.Measure(patch, blob.Sign < 0, 0.5 * map.Least) is not { } defect)
        {
            return [];
        }
        defect = defect with
        {
            SeenOn = map.Pattern,
            Kind = map.Pattern == Pattern.Dust ? DefectKind.Dust : defect.Kind,
        };
        var isDot = defect.Kind != DefectKind.Dust && defect.LengthMm < 1.3 * pitchMm && defect.WidthMm < pitchMm;
        return
        [
            isDot
                ? defect with
                {
                    Kind = blob.Sign < 0 ? DefectKind.DarkDot : DefectKind.BrightDot,
                    OrKind = null,
                }
                : defect,
        ];
    }

    /// <summary>With no white frame, a dark pattern's contrast is relative to a well-exposed one: half of full scale.</summary>
    private Background FullScale(Plane cells, double cellMm)
    {
        var plain = new Plane(cells.Width, cells.Height);
        Array.Fill(plain.Values, frame.FullScale / 2f);
        return new Background(plain, cellMm, 0);
    }

    /// <summary>Where the lattice shows, a box of whole pitches takes it out, as it does for a capture.</summary>
    private Plane Cells(double? side, int step)
    {
        if (side is not double pitch)
        {
            return Plane.From(frame.Pixels);
        }
        var reach = (int)Math.Ceiling(pitch / 2 - 0.5);
        var box = Enumerable
            .Range(-reach, 2 * reach + 1)
            .Select(i => (float)(Math.Clamp(pitch / 2 + 0.5 - Math.Abs(i), 0, 1) / pitch))
            .ToArray();
        using Mat kernel = Mat.FromArray(box),
            filtered = frame.Pixels.SepFilter2D(MatType.CV_32F, kernel, kernel);
        // At the border the box would reach outside, where the lattice does not go on.
        using Mat inner = new(filtered, Rect.FromLTRB(reach, reach, frame.Width - reach, frame.Height - reach));
        using var whole = inner.CopyMakeBorder(reach, reach, reach, reach, BorderTypes.Reflect | BorderTypes.Isolated);
        return step == 1 ? Plane.From(whole) : Plane.From(whole).Blocks(step);
    }
}
