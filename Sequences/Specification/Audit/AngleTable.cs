namespace TestStation.Specification;

public enum Direction
{
    Left,
    Right,
    Up,
    Down,
}

/// <param name="AtLeast">The contrast was still high enough at the widest angle that was measured.</param>
public sealed record ViewingAngle(Direction Direction, double Degrees, bool AtLeast);

/// <summary>
/// Contrast by angle, as a goniometer or conoscope gives it: the columns are direction, angle and contrast.
/// </summary>
public static class AngleTable
{
    private const int EdgeOnDegrees = 90;

    /// <summary>
    /// In each direction, where the contrast first falls to the given one, interpolated on a logarithmic scale.
    /// </summary>
    public static IReadOnlyList<ViewingAngle> Read(string path, double contrast)
    {
        var rows = Table.Read(path, "direction", "angle", "contrast").Rows;
        var pointsByDirection = rows.Select(ReadPoint).ToLookup(point => point.Direction);
        List<ViewingAngle> angles = [];
        foreach (var direction in Enum.GetValues<Direction>())
        {
            var points = pointsByDirection[direction].OrderBy(point => point.Degrees).ToList();

            // Where the first row is off axis and already too faint, nothing is known of the angles inside it.
            if (points.Count < 2 || (points[0].Contrast < contrast && points[0].Degrees > 0))
            {
                throw InputException.At(path, TooFewRows(direction, contrast));
            }

            angles.Add(AngleAt(contrast, direction, points));
        }

        return angles;
    }

    private static MeasuredPoint ReadPoint(TableRow row)
    {
        var direction = row.Choice<Direction>("direction");
        var degrees = Math.Abs(row.RequiredNumber("angle"));
        if (degrees > EdgeOnDegrees)
        {
            throw row.Error("angle", BeyondEdgeOn());
        }

        var contrast = row.RequiredNumber("contrast");
        if (contrast <= 0)
        {
            throw row.Error("contrast", TableRefusals.NotAboveZero);
        }

        return new MeasuredPoint(direction, degrees, contrast);
    }

    /// <param name="points">From straight on outwards.</param>
    private static ViewingAngle AngleAt(double contrast, Direction direction, List<MeasuredPoint> points)
    {
        var firstBelow = points.FindIndex(point => point.Contrast < contrast);
        if (firstBelow < 0)
        {
            return new ViewingAngle(direction, points[^1].Degrees, AtLeast: true);
        }

        if (firstBelow == 0)
        {
            return new ViewingAngle(direction, 0, AtLeast: false);
        }

        var inner = points[firstBelow - 1];
        var outer = points[firstBelow];
        var share = Math.Log(inner.Contrast / contrast) / Math.Log(inner.Contrast / outer.Contrast);
        return new ViewingAngle(direction, double.Lerp(inner.Degrees, outer.Degrees, share), AtLeast: false);
    }

    private static Message BeyondEdgeOn() =>
        new("angles.beyond-edge-on", $"must be at most {EdgeOnDegrees} degrees from straight on");

    // The direction stays as the table spells it, in any language.
    private static Message TooFewRows(Direction direction, double contrast) =>
        new(
            "angles.too-few-rows",
            $"{direction.Name()} needs at least two rows, the first with a contrast of {contrast} or more"
        );

    private sealed record MeasuredPoint(Direction Direction, double Degrees, double Contrast);
}
