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

/// <summary>Contrast by angle, as a goniometer or conoscope gives it: the columns are direction, angle and contrast.</summary>
public static class AngleTable
{
    /// <summary>In each direction, where the contrast first falls to the given one, interpolated on a logarithmic scale.</summary>
    public static IReadOnlyList<ViewingAngle> Read(string path, double contrast)
    {
        var rows = Table
            .Read(path, "direction", "angle", "contrast")
            .Rows.ToLookup(
                row =>
                    Names.Find<Direction>(row.Text("direction"))
                    ?? throw row.Error(
                        "direction",
                        Names.Unknown("direction", row.Text("direction"), Names.All<Direction>())
                    ),
                row =>
                    (
                        Angle: Math.Abs(row.RequiredNumber("angle")) is <= 90 and var angle
                            ? angle
                            : throw row.Error("angle", "must be at most 90 degrees from straight on"),
                        Contrast: row.RequiredNumber("contrast") is > 0 and var ratio
                            ? ratio
                            : throw row.Error("contrast", "must be above zero")
                    )
            );
        return
        [
            .. Enum.GetValues<Direction>()
                .Select(direction =>
                {
                    var points = rows[direction].OrderBy(point => point.Angle).ToList();
                    var below = points.FindIndex(point => point.Contrast < contrast);
                    return points.Count < 2 || (below == 0 && points[0].Angle > 0)
                            ? throw new InputException(
                                $"{path}: {direction.Name()} needs at least two rows, the first with a contrast of {contrast} or more"
                            )
                        : below <= 0 ? new ViewingAngle(direction, below == 0 ? 0 : points[^1].Angle, below < 0)
                        : new ViewingAngle(
                            direction,
                            double.Lerp(
                                points[below - 1].Angle,
                                points[below].Angle,
                                Math.Log(points[below - 1].Contrast / contrast)
                                    / Math.Log(points[below - 1].Contrast / points[below].Contrast)
                            ),
                            false
                        );
                }),
        ];
    }
}
