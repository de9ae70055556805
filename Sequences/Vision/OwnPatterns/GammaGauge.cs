namespace TestStation.Vision;

/// <summary>Fits the panel's gamma to the neutral patches of a picture.</summary>
internal static class GammaGauge
{
    // The light of lower levels is mostly the lens's flare.
    private const int LowestLevel = 64;
    private const int FewestLevels = 3;

    /// <returns>
    /// The slope of light against level, both in logarithms; none if the picture has too few such patches.
    /// </returns>
    public static double? Measure(SeenPicture picture, PanelFrames frames)
    {
        var grays = picture.Sent.Patches.Keys.Where(colour => colour.IsNeutral && colour.Red >= LowestLevel).ToList();
        if (grays.Count > FewestLevels)
        {
            // A camera that clips does so on white first.
            grays.RemoveAll(colour => colour.Red == byte.MaxValue);
        }

        if (grays.Count < FewestLevels)
        {
            return null;
        }

        var line = new LeastSquares(2);
        foreach (var gray in grays)
        {
            var light = Math.Max(picture.EvenLightOf(gray, frames.White), float.Epsilon);
            line.Add([1, Math.Log(gray.Red)], Math.Log(light));
        }

        return line.Solve()[1];
    }
}
