namespace TestStation.Simulator;

/// <summary>
/// A pattern that is a profile across the columns times a profile down the rows, blurred by the lens.
/// </summary>
/// <remarks>
/// Each profile has a value for each step, and a dark margin at both ends for the blur to spread into.
/// </remarks>
internal sealed class PanelLayer
{
    public const int MarginSteps = 8 * PixelLayout.Steps;

    /// <summary>Beyond so many sigmas the blur is too faint to see.</summary>
    private const int KernelSigmas = 4;

    /// <param name="transmission">Of a column's red, green or blue stripe.</param>
    /// <param name="isLit">Of a row.</param>
    public PanelLayer(ModuleModel model, PanelPose pose, Func<int, int, double> transmission, Func<int, bool> isLit)
    {
        var kernel = Gaussian(sigma: Sensor.LensBlurPx * pose.Scale * PixelLayout.Steps);
        Across = Blur(model.Columns, step => LevelAcross(step, transmission), kernel);
        Down = Blur(model.Rows, step => isLit(step / PixelLayout.Steps) ? PixelLayout.OpeningDown(step) : 0, kernel);
    }

    public float[] Across { get; }

    public float[] Down { get; }

    private static double LevelAcross(int step, Func<int, int, double> transmission)
    {
        var passed = transmission(step / PixelLayout.Steps, PixelLayout.StripeAt(step));
        return PixelLayout.OpeningAcross(step) * PixelLayout.SensitivityAt(step) * passed;
    }

    private static float[] Gaussian(double sigma)
    {
        var reach = (int)(KernelSigmas * sigma);
        var kernel = new float[2 * reach + 1];
        for (var i = -reach; i <= reach; i++)
        {
            kernel[i + reach] = (float)(Math.Exp(-i * i / (2 * sigma * sigma)) / (sigma * Math.Sqrt(Math.Tau)));
        }

        return kernel;
    }

    private static float[] Blur(int pixels, Func<int, double> levelAt, float[] kernel)
    {
        var steps = pixels * PixelLayout.Steps;
        var blurred = new float[steps + 2 * MarginSteps];
        for (var step = 0; step < steps; step++)
        {
            var level = (float)levelAt(step);
            if (level == 0)
            {
                continue;
            }

            var first = step + MarginSteps - kernel.Length / 2;
            for (var k = 0; k < kernel.Length; k++)
            {
                blurred[first + k] += level * kernel[k];
            }
        }

        return blurred;
    }
}
