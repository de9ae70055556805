using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Ties a camera to the colour meter, by one good module that both have measured. It holds for that part's spectrum.</summary>
/// <param name="LuminanceScale">cd/m² for a signal of full scale in one millisecond.</param>
/// <param name="ColorMatrix">From a colour camera's red, green and blue to X, Y and Z, row by row.</param>
public sealed record MeterTie(string Part, double LuminanceScale, IReadOnlyList<double>? ColorMatrix = null)
{
    /// <summary>The patterns that both must have seen, in the order of <see cref="LuminanceMap.Colors"/>.</summary>
    public static IReadOnlyList<Pattern> Patterns { get; } = [Pattern.White, Pattern.Red, Pattern.Green, Pattern.Blue];

    /// <param name="meter">For each of <see cref="Patterns"/>.</param>
    public static MeterTie Between(string part, LuminanceMap camera, IReadOnlyList<MeterReading> meter)
    {
        if (camera.Signal is not double signal)
        {
            throw new CaptureException(CalibrationRefusals.NoExposure);
        }

        if (camera.Colors is null)
        {
            return new MeterTie(part, meter[0].Luminance / signal);
        }
        // The four-colour method of Ohno and Hardis (1997). It uses chromaticities only, so exposure and drift in brightness drop out.
        using var reference = Balanced([.. meter.Select(light => new[] { light.X, light.Y, 1 - light.X - light.Y })]);
        using var device = Balanced(camera.Colors);
        using Mat inverse = device.Inv(),
            correction = reference * inverse;
        var matrix = correction.AsSpan<double>().ToArray();
        var whiteY = Enumerable.Range(0, 3).Sum(i => matrix[3 + i] * camera.Colors[0][i]);
        var spansGamut = whiteY > 0;
        if (!spansGamut)
        {
            throw new CaptureException(CalibrationRefusals.NoGamut);
        }

        return new MeterTie(part, meter[0].Luminance / signal, Array.ConvertAll(matrix, entry => entry / whiteY));
    }

    /// <param name="shares">Of red, green and blue in what a colour camera saw.</param>
    public (double X, double Y)? Chromaticity(IReadOnlyList<double> shares)
    {
        if (ColorMatrix is not { } m)
        {
            return null;
        }
        var xyz = Enumerable
            .Range(0, 3)
            .Select(row => Enumerable.Range(0, 3).Sum(i => m[3 * row + i] * shares[i]))
            .ToArray();
        return (xyz[0] / xyz.Sum(), xyz[1] / xyz.Sum());
    }

    /// <summary>The primaries as columns, each scaled so that together they make white.</summary>
    private static Mat Balanced(IReadOnlyList<IReadOnlyList<double>> colours)
    {
        using Mat rows = Mat.FromPixelData(
            3,
            3,
            MatType.CV_64FC1,
            colours.Skip(1).SelectMany(colour => colour).ToArray()
        );
        using Mat primaries = rows.T(),
            inverse = primaries.Inv(),
            white = Mat.FromArray(colours[0].ToArray()),
            weights = inverse * white,
            scale = Mat.Diag(weights);
        return primaries * scale;
    }
}
