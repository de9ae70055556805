namespace TestStation.Vision;

/// <summary>What the frames say of brightness and colour.</summary>
internal static class Photometry
{
    private const int MapSide = 40;
    private const double MostClipped = 0.01;

    /// <summary>Each point is the mean over a few millimetres, as a luminance meter's spot would be.</summary>
    public static LuminanceMap Of(IReadOnlyDictionary<Pattern, Layer> layers, Recipe recipe, MeterTie? tie)
    {
        var (white, frame) = (layers[Pattern.White].Map.Background, layers[Pattern.White].Frame);
        var (panel, blocks) = (recipe.Panel, white.Blocks);
        double Spot(double x, double y) =>
            Enumerable
                .Range(0, 25)
                .Average(k =>
                    white.At(
                        (float)(x * panel.Columns + (k % 5 - 2) * white.Side),
                        (float)(y * panel.Rows + (k / 5 - 2) * white.Side)
                    )
                );
        var centre = Spot(0.5, 0.5);
        var scale = Math.Min(1, MapSide / (double)Math.Max(blocks.Width, blocks.Height));
        var map = blocks.Resized(
            Math.Max(1, (int)(blocks.Width * scale)),
            Math.Max(1, (int)(blocks.Height * scale)),
            OpenCvSharp.InterpolationFlags.Area
        );
        var signal = centre / frame.FullScale / frame.ExposureMs;
        return new LuminanceMap(
            map.Width,
            map.Height,
            Array.ConvertAll(map.Values, value => (float)Math.Round(value / centre, 3)),
            [
                .. recipe.Optics.Points.SelectMany(y =>
                    recipe.Optics.Points.Select(x => Math.Round(Spot(x, y) / centre, 4))
                ),
            ]
        )
        {
            Signal = signal,
            Colors =
                frame.Colour is null
                || MeterTie.Patterns.Any(pattern => new Survey(layers[pattern].Frame).ClippedShare > MostClipped)
                    ? null
                    : [.. MeterTie.Patterns.Select(pattern => Shares(layers[pattern]))],
            CentreLuminance = tie?.Part == recipe.Part ? signal * tie.LuminanceScale : null,
        };
    }

    private static double[] Shares(Layer layer)
    {
        var light = Array.ConvertAll(layer.Frame.Colour!, mean => mean - layer.Offset / 3);
        return Array.ConvertAll(light, channel => channel / light.Sum());
    }
}
