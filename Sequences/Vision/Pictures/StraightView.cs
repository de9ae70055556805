using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>The lit area of a picture, set square, in cells that do not show the panel's pixel lattice.</summary>
internal sealed class StraightView
{
    // Memory and time go by the cells, so the pixels of a larger picture are binned.
    private const double MostCells = 6e6;
    private const int FewestCellsAcross = 24;

    // Cropping, scaling and compression all leave their marks in a picture's outermost pixels.
    private const int BorderPx = 3;

    // Of the shorter side: what runs along the edge within this is the panel's frame.
    private const double EdgeShare = 0.01;
    private const int LeastEdgeCells = 4;

    private const double LensBlurPx = 0.8;

    // Cubic interpolation blurs by about this sigma, in cells.
    private const double TurningBlur = 0.3;

    private readonly double mmPerPx;
    private readonly int step;

    /// <summary>
    /// From these cells to the upright cells of the whole picture, with whole numbers at their centres.
    /// </summary>
    private readonly double[] toPicture = new double[9];

    private Plane depths;

    /// <param name="outline">None, if the panel fills the picture.</param>
    /// <param name="period">Of the lattice in pixels, where it shows.</param>
    /// <param name="pitches">How many of its periods a cell averages over.</param>
    public StraightView(Frame frame, PanelOutline? outline, double mmPerPx, double? period, int pitches)
    {
        var areaPx = outline is null ? (double)frame.Width * frame.Height : Cv2.ContourArea(outline.Corners);
        this.mmPerPx = mmPerPx;
        step = Math.Max((int)((period ?? 0) / 2), (int)Math.Ceiling(Math.Sqrt(areaPx / MostCells)));
        PitchMm = period * mmPerPx;
        RimMm = (outline?.RimPx ?? BorderPx) * mmPerPx;

        var box = pitches * period;
        var blurPx = Math.Sqrt(LensBlurPx * LensBlurPx + Math.Pow(box ?? step - 1, 2) / 12);
        Blur = double.Hypot(blurPx / step, outline is null ? 0 : TurningBlur);

        using var cells = CellsOf(frame, box, step);
        var corners = outline?.Corners ?? CornersOf(cells.Width * step, cells.Height * step, inset: 0);
        var size = Place(corners, rim: (int)Math.Ceiling(RimMm / CellMm));
        Light = Straighten(cells, size);
        using var panel = outline?.Inside(cells.Size()) ?? new Mat(cells.Size(), MatType.CV_8U, Scalar.White);
        using var inside = Warp(panel, size, InterpolationFlags.Nearest, BorderTypes.Constant);
        depths = DepthsIn(inside);
        FillOutside();
    }

    /// <summary>In counts. What lies outside the panel is filled in smoothly from within.</summary>
    public Plane Light { get; }

    public double CellMm => step * mmPerPx;

    /// <summary>Of the panel's pixels, where the picture shows them.</summary>
    public double? PitchMm { get; }

    /// <summary>The sigma of all that has blurred the cells.</summary>
    public double Blur { get; }

    /// <summary>How much of the lit area's edge is left out.</summary>
    public double RimMm { get; }

    public int ShorterSide => Math.Min(Light.Width, Light.Height);

    /// <summary>The depth within which something is at the edge.</summary>
    public double EdgeCells => Math.Max(LeastEdgeCells, EdgeShare * ShorterSide);

    /// <exception cref="CaptureException">So few cells have no background to tell a defect from.</exception>
    public static void RequireRoom(int width, int height)
    {
        if (Math.Min(width, height) < FewestCellsAcross)
        {
            throw new CaptureException(PictureMessages.TooSmall);
        }
    }

    /// <summary>Treats the marked cells from now on as outside the panel.</summary>
    public void LeaveOut(Mat marks)
    {
        using var known = depths.ToMat();
        using var inside = known.InRange(new Scalar(1), new Scalar(float.MaxValue));
        inside.SetTo(Scalar.Black, marks);
        depths = DepthsIn(inside);
        FillOutside();
    }

    /// <summary>In cells from the edge of what is searched; nothing outside it.</summary>
    [MethodImpl(Numerics.Inline)]
    public float DepthAt(double x, double y) => depths.At((float)x, (float)y);

    public float DepthOf(Defect defect) => DepthAt(defect.XMm / CellMm - 0.5, defect.YMm / CellMm - 0.5);

    /// <summary>The same defect, placed from the picture's top left corner and sized at the picture's scale.</summary>
    public Defect InPicture(Defect defect)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(defect.AngleDegrees));
        var centre = new Point2d(defect.XMm, defect.YMm);
        var along = InPicture(centre + new Point2d(cos, sin) * CellMm) - InPicture(centre);
        var across = InPicture(centre + new Point2d(-sin, cos) * CellMm) - InPicture(centre);
        var placed = InPicture(centre);
        return defect with
        {
            XMm = placed.X,
            YMm = placed.Y,
            LengthMm = defect.LengthMm * double.Hypot(along.X, along.Y) / CellMm,
            WidthMm = defect.WidthMm * double.Hypot(across.X, across.Y) / CellMm,
            AngleDegrees = double.RadiansToDegrees(Math.Atan(along.Y / along.X)),
        };
    }

    /// <summary>Where the lattice shows, a box of whole pitches takes it out, as it does for a capture.</summary>
    private static Mat CellsOf(Frame frame, double? box, int step)
    {
        var weights = box is double width ? BoxOf(width) : [1f];
        var reach = weights.Length / 2;
        using var kernel = Mat.FromArray(weights);
        using var filtered = frame.Pixels.SepFilter2D(MatType.CV_32F, kernel, kernel);

        // At the border the box would reach outside, where the lattice does not go on.
        using var inner = new Mat(filtered, Rect.FromLTRB(reach, reach, frame.Width - reach, frame.Height - reach));
        using var whole = inner.CopyMakeBorder(reach, reach, reach, reach, BorderTypes.Reflect | BorderTypes.Isolated);
        var size = new Size(frame.Width / step, frame.Height / step);
        using var binnable = new Mat(whole, new Rect(0, 0, size.Width * step, size.Height * step));
        return binnable.Resize(size, interpolation: InterpolationFlags.Area);
    }

    private static float[] BoxOf(double width)
    {
        var reach = (int)Math.Ceiling(width / 2 - 0.5);
        float WeightAt(int offset) => (float)(Math.Clamp(width / 2 + 0.5 - Math.Abs(offset), 0, 1) / width);
        return [.. Enumerable.Range(-reach, 2 * reach + 1).Select(WeightAt)];
    }

    private static Point2f[] CornersOf(float width, float height, float inset) =>
        [
            new(-inset, -inset),
            new(width - inset, -inset),
            new(width - inset, height - inset),
            new(-inset, height - inset),
        ];

    /// <summary>Sets the map to the picture, and gives the size of what lies within the rim.</summary>
    private Size Place(Point2f[] corners, int rim)
    {
        var width = (int)Math.Round((corners[0].DistanceTo(corners[1]) + corners[3].DistanceTo(corners[2])) / 2 / step);
        var height = (int)
            Math.Round((corners[0].DistanceTo(corners[3]) + corners[1].DistanceTo(corners[2])) / 2 / step);
        RequireRoom(width - 2 * rim, height - 2 * rim);
        var inCells = corners.Select(corner => new Point2f(corner.X / step - 0.5f, corner.Y / step - 0.5f));
        using var map = Cv2.GetPerspectiveTransform(CornersOf(width, height, inset: rim + 0.5f), inCells);
        map.AsSpan<double>().CopyTo(toPicture);
        return new Size(width - 2 * rim, height - 2 * rim);
    }

    private Plane Straighten(Mat cells, Size size)
    {
        using var straight = Warp(cells, size, InterpolationFlags.Cubic, BorderTypes.Replicate);
        return Plane.From(straight);
    }

    private Mat Warp(Mat source, Size size, InterpolationFlags method, BorderTypes border)
    {
        using var map = Mat.FromPixelData(3, 3, MatType.CV_64F, toPicture);
        return source.WarpPerspective(map, size, method | InterpolationFlags.WarpInverseMap, border);
    }

    private static Plane DepthsIn(Mat inside)
    {
        using var framed = inside.CopyMakeBorder(1, 1, 1, 1, BorderTypes.Constant);
        using var distances = framed.DistanceTransform(DistanceTypes.C, DistanceTransformMasks.Mask3);
        using var unframed = new Mat(distances, new Rect(new Point(1, 1), inside.Size()));
        return Plane.From(unframed);
    }

    private void FillOutside()
    {
        if (!depths.Values.Contains(0))
        {
            return;
        }

        var known = new Plane(Light.Width, Light.Height);
        for (var i = 0; i < known.Values.Length; i++)
        {
            known.Values[i] = MathF.Min(depths.Values[i], 1);
            Light.Values[i] *= known.Values[i];
        }

        FillFromCoarser(Light, known);
    }

    /// <param name="sums">Each value times its weight; turned into the values.</param>
    /// <param name="weights">From one where a value is known to nothing where it is not.</param>
    [MethodImpl(Numerics.Hot)]
    private static void FillFromCoarser(Plane sums, Plane weights)
    {
        if (sums.Values.Length == 1)
        {
            sums.Values[0] /= MathF.Max(weights.Values[0], float.Epsilon);
            return;
        }

        var coarser = sums.Blocks(2);
        FillFromCoarser(coarser, weights.Blocks(2));
        for (var y = 0; y < sums.Height; y++)
        {
            for (var x = 0; x < sums.Width; x++)
            {
                if (weights[x, y] < 1)
                {
                    sums[x, y] += (1 - weights[x, y]) * coarser.At(x / 2f - 0.25f, y / 2f - 0.25f);
                }
            }
        }
    }

    private Point2d InPicture(Point2d mm)
    {
        var x = mm.X / CellMm - 0.5;
        var y = mm.Y / CellMm - 0.5;
        double Row(int row) => toPicture[3 * row] * x + toPicture[3 * row + 1] * y + toPicture[3 * row + 2];
        return new Point2d(Row(0) / Row(2) + 0.5, Row(1) / Row(2) + 0.5) * CellMm;
    }
}
