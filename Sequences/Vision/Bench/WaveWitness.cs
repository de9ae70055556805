using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Asks other frames about waving on gray. The module's own is on a picture's gray ground too, and is gone with the
/// backlight off. Bands from pulsed light, or from the sensor, are otherwise.
/// </summary>
internal sealed class WaveWitness(PanelFrames frames, LitField field, Plane trend)
{
    // Of the waving's strength: a frame with less does not have it, and one with more has.
    private const double Absent = 0.35;
    private const double Present = 0.65;

    // With fewer, noise could give any answer.
    private const int FewestCells = 500;

    // In steps of the stored values. A darker side-lit frame cannot show a few per cent.
    private const int LeastCodes = 16;

    // Every third row and column are plenty, and do not fall in step with odd and even lines.
    private const int Stride = 3;

    /// <param name="withGrayGround">A picture that the module shows rightly, if there is one.</param>
    /// <exception cref="CaptureException">It is the bench's.</exception>
    public void Check(Defect waving, SeenPicture? withGrayGround)
    {
        var box = BoxOf(waving);
        if (
            withGrayGround is not null
            && field.Map.Pattern == Pattern.Gray
            && ShareOnGround(withGrayGround, box) < Absent
        )
        {
            throw new CaptureException(BenchRefusals.BandsOfLight);
        }

        if (frames.SideLit is { } sideLit && ShareUnderSideLight(sideLit, box) > Present)
        {
            throw new CaptureException(BenchRefusals.BandsOfLight);
        }
    }

    private Rect BoxOf(Defect waving)
    {
        var pitch = frames.Panel.PitchMm;
        var isUpright = waving.AngleDegrees != 0;
        var width = (isUpright ? waving.WidthMm : waving.LengthMm) / pitch;
        var height = (isUpright ? waving.LengthMm : waving.WidthMm) / pitch;
        var box = new Rect(
            (int)(waving.XMm / pitch - width / 2),
            (int)(waving.YMm / pitch - height / 2),
            (int)width,
            (int)height
        );
        return box.Intersect(new Rect(0, 0, frames.Panel.Columns, frames.Panel.Rows));
    }

    private double? ShareOnGround(SeenPicture picture, Rect box)
    {
        var white = frames.White.Map.Background;
        var cells = picture.Sent.Patches[Rgb.MidGray].FindAll(box.Contains);
        return ShareIn(cells, cell =>
            picture.Light[cell.X, cell.Y] * white.At(cell.X + 0.5f, cell.Y + 0.5f) / TrendAt(cell)
        );
    }

    private double? ShareUnderSideLight(Layer sideLit, Rect box)
    {
        if (sideLit.Map.Background.Level < LeastCodes * sideLit.Frame.CountsPerCode)
        {
            return null;
        }

        List<Point> cells = [];
        for (var y = box.Top; y < box.Bottom; y += Stride)
        {
            for (var x = box.Left; x < box.Right; x += Stride)
            {
                cells.Add(new Point(x, y));
            }
        }

        return ShareIn(cells, cell => sideLit.Map.LevelAt(cell.X, cell.Y));
    }

    /// <summary>
    /// How much of the field's contrast another frame has at the same cells: the slope of one against the other.
    /// </summary>
    private double? ShareIn(List<Point> cells, Func<Point, float> levelAt)
    {
        if (cells.Count < FewestCells)
        {
            return null;
        }

        var levels = cells.Select(levelAt).ToArray();
        var usual = Numerics.Quantile([.. levels], 0.5);
        var line = new LeastSquares(2);
        for (var i = 0; i < cells.Count; i++)
        {
            // Dust shines a hundred times as much as any band.
            var contrast = field.Cells[cells[i].X, cells[i].Y] / (field.Map.Background.Level * TrendAt(cells[i])) - 1;
            line.Add([1, contrast], Math.Clamp(levels[i] / usual - 1, -0.5, 0.5));
        }

        return line.Solve()[1];
    }

    private float TrendAt(Point cell)
    {
        var side = field.Map.Background.Side;
        return trend.At((cell.X + 0.5f) / side - 0.5f, (cell.Y + 0.5f) / side - 0.5f);
    }
}
