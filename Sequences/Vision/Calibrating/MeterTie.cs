using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Ties a camera to the colour meter, by one good module that both have measured. It holds for that part's spectrum.
/// </summary>
/// <param name="LuminanceScale">cd/m² for a signal of full scale in one millisecond.</param>
/// <param name="ColorMatrix">From a colour camera's red, green and blue to X, Y and Z, row by row.</param>
public sealed record MeterTie(string Part, double LuminanceScale, IReadOnlyList<double>? ColorMatrix = null)
{
    /// <summary>The patterns that both must have seen, in the order of <see cref="LuminanceMap.Colors"/>.</summary>
    public static IReadOnlyList<Pattern> Patterns { get; } = [Pattern.White, Pattern.Red, Pattern.Green, Pattern.Blue];

    internal bool IsUsable => LuminanceScale > 0 && ColorMatrix is null or { Count: 9 };

    /// <param name="meter">For each of <see cref="Patterns"/>.</param>
    public static MeterTie Between(string part, LuminanceMap camera, IReadOnlyList<MeterReading> meter)
    {
        if (camera.Signal is not double signal)
        {
            throw new CaptureException(CalibrationRefusals.NoExposure);
        }

        var luminanceScale = meter[0].Luminance / signal;
        var matrix = camera.Colors is null ? null : FourColourMatrix(camera.Colors, meter);
        return new MeterTie(part, luminanceScale, matrix);
    }

    /// <param name="shares">Of red, green and blue in what a colour camera saw.</param>
    public (double X, double Y)? Chromaticity(IReadOnlyList<double> shares)
    {
        if (ColorMatrix is null)
        {
            return null;
        }

        var x = RowTimes(ColorMatrix, 0, shares);
        var y = RowTimes(ColorMatrix, 1, shares);
        var z = RowTimes(ColorMatrix, 2, shares);
        var total = x + y + z;
        return (x / total, y / total);
    }

    /// <summary>
    /// The four-colour method of Ohno and Hardis (1997). It uses chromaticities only, so exposure and drift in
    /// brightness drop out. The matrix is scaled to give white a Y of one.
    /// </summary>
    private static double[] FourColourMatrix(
        IReadOnlyList<IReadOnlyList<double>> camera,
        IReadOnlyList<MeterReading> meter
    )
    {
        using var reference = Balanced([.. meter.Select(light => new[] { light.X, light.Y, 1 - light.X - light.Y })]);
        using var device = Balanced(camera);
        using Mat inverse = device.Inv();
        using Mat correction = reference * inverse;
        var matrix = correction.AsSpan<double>().ToArray();
        var whiteY = RowTimes(matrix, 1, camera[0]);
        var spansGamut = whiteY > 0;
        if (!spansGamut)
        {
            throw new CaptureException(CalibrationRefusals.NoGamut);
        }

        return Array.ConvertAll(matrix, entry => entry / whiteY);
    }

    private static double RowTimes(IReadOnlyList<double> matrix, int row, IReadOnlyList<double> colour) =>
        matrix[3 * row] * colour[0] + matrix[3 * row + 1] * colour[1] + matrix[3 * row + 2] * colour[2];

    /// <summary>The primaries as columns, each scaled so that together they make white.</summary>
    /// <param name="colours">White, and then the primaries.</param>
    private static Mat Balanced(IReadOnlyList<IReadOnlyList<double>> colours)
    {
        var entries = colours.Skip(1).SelectMany(colour => colour).ToArray();
        using var rows = Mat.FromPixelData(3, 3, MatType.CV_64FC1, entries);
        using Mat primaries = rows.T();
        using Mat inverse = primaries.Inv();
        using Mat white = Mat.FromArray(colours[0].ToArray());
        using Mat weights = inverse * white;
        using var scale = Mat.Diag(weights);
        return primaries * scale;
    }
}
