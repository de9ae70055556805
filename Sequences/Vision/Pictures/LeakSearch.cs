namespace TestStation.Vision;

/// <summary>Finds leaks and clouds in a picture of black, against the panel's own black level.</summary>
internal static class LeakSearch
{
    /// <summary>A black level of fewer steps of the picture's scale cannot be told from the camera's own.</summary>
    public const int LeastCodes = 4;

    // The viewing angle alone brightens the corners of a good panel's black by up to half.
    private const float LeastExcess = 0.6f;

    // Twice the panel's black is a leak by any measure. Whether less is one is for a person to say.
    private const float CertainExcess = 1;

    // The median of five by five such blocks passes over bright dots and lines.
    private const int BlocksAcross = 100;

    /// <param name="blackLevel">In counts.</param>
    public static List<Defect> Find(StraightView view, float blackLevel, MuraScale scale)
    {
        var side = Math.Max(2, view.ShorterSide / BlocksAcross);
        var excess = view.Light.Blocks(side).Median().Smoothed(1);
        foreach (ref var value in excess.Values.AsSpan())
        {
            value = value / blackLevel - 1;
        }

        var marks = new byte[excess.Values.Length];
        Rows.Mark(marks, excess.Values, 1, LeastExcess);
        var leaks = Blob.Find(marks, excess.Width, 1);
        return [.. leaks.Select(leak => ToDefect(leak, excess, side * view.CellMm, scale)).OfType<Defect>()];
    }

    private static Defect? ToDefect(Blob leak, Plane excess, double blockMm, MuraScale scale)
    {
        var peak = leak.Cells.Max(block => excess.Values[block]);
        var core = Array.FindAll(leak.Cells, block => excess.Values[block] >= peak / 2);
        var moments = new Moments2();
        foreach (var block in core)
        {
            moments.Add(block % excess.Width + 0.5, block / excess.Width + 0.5);
        }

        var lengthMm = moments.Ellipse.Long * blockMm;
        var widthMm = moments.Ellipse.Short * blockMm;
        var shape = new Defect(DefectKind.Mura, moments.X * blockMm, moments.Y * blockMm, lengthMm, widthMm)
        {
            AngleDegrees = double.RadiansToDegrees(moments.Angle),
        };
        if (shape.DiameterMm < MuraScale.SmallestMm)
        {
            return null;
        }

        var mura = scale.Rate(shape, core.Average(block => excess.Values[block]), core.Length * blockMm * blockMm);
        return mura is null || peak > CertainExcess ? mura : MuraScale.ForAPerson(mura);
    }
}
