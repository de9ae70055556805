namespace TestStation.Vision;

/// <summary>Sees that a picture is mirrored, shifted or rolled, or is not the one that was sent.</summary>
internal static class PositionCheck
{
    // In the square root of the light, which is near enough how bright it looks. No wrong gamma is off by this much.
    private const double GrosslyOff = 0.25;
    private const double MostCellsOff = 0.03;

    // A picture with less between its darkest and its brightest twentieth is a plain field.
    private const double LeastRange = 1.6;
    private const double Twentieth = 0.05;

    // Of white, at whatever exposure. A frame that is darker shows nothing.
    private const double LeastLight = 0.02;

    /// <summary>Whether a plain field, or nothing, was seen where a picture was sent: an old frame, as a rule.</summary>
    public static bool ShowsNoPicture(SeenPicture picture) => !IsPlain(picture.Sent.Light) && IsPlain(picture.Light);

    /// <returns>What is wrong with the picture's place, if anything.</returns>
    public static Message? Misplacing(SeenPicture picture)
    {
        var sent = EdgeProfile.Of(picture.Sent.Light);
        var seen = EdgeProfile.Of(picture.Light);
        var across = sent.Columns.PlaceOn(seen.Columns);
        var down = sent.Rows.PlaceOn(seen.Rows);
        if (across.IsMirrored || down.IsMirrored)
        {
            return PictureDetails.Mirrored(across.IsMirrored, down.IsMirrored);
        }

        return across.Shift != 0 || down.Shift != 0 ? PictureDetails.Shifted(across.Shift, down.Shift) : null;
    }

    /// <returns>What is wrong, if a large part of the picture is nothing like what was sent.</returns>
    public static Message? Garbling(SeenPicture picture)
    {
        var patches = picture.Sent.Patches;
        if (patches.Count == 0)
        {
            return null;
        }

        float Expected(Rgb colour) => picture.Sent.Light[patches[colour][0].X, patches[colour][0].Y];

        // The brightest patch gives the exposure, since no gamma bends it.
        var brightest = patches.Keys.MaxBy(Expected);
        var exposure = Math.Max(picture.LightOf(brightest) / Expected(brightest), LeastLight);
        var cellsOff = 0;
        foreach (var (colour, cells) in patches)
        {
            var looks = Math.Sqrt(Expected(colour));
            var least = looks > GrosslyOff ? exposure * Math.Pow(looks - GrosslyOff, 2) : double.NegativeInfinity;
            var most = exposure * Math.Pow(looks + GrosslyOff, 2);
            cellsOff += cells.Count(cell =>
                picture.Light[cell.X, cell.Y] < least || picture.Light[cell.X, cell.Y] > most
            );
        }

        var share = cellsOff / (double)patches.Values.Sum(cells => cells.Count);
        return share > MostCellsOff ? DefectDetails.PatternNotShown(picture.Name, share) : null;
    }

    private static bool IsPlain(Plane light)
    {
        var sample = light.Scatter();
        var bright = Numerics.Quantile(sample, 1 - Twentieth);
        return bright < LeastLight || bright < LeastRange * Numerics.Quantile(sample, Twentieth);
    }
}
