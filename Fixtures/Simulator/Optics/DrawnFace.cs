using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static TestStation.Simulator.PixelLayout;

namespace TestStation.Simulator;

/// <summary>
/// Any picture. Each pixel of the sensor gathers the light of the sub-pixels that the lens spreads to it.
/// </summary>
internal sealed class DrawnFace : IPanelFace
{
    // The lens spreads light over less than a pixel of the panel. Eight stripes also fill a vector.
    private const int StripesGathered = 8;
    private const int RowsGathered = 3;

    // Those that lie before the one which is looked at.
    private const int StripesBefore = 3;
    private const int RowsBefore = 1;

    /// <summary>The weights are worked out for so many places within a stripe, and within a row.</summary>
    private const int Phases = 256;

    private readonly PanelPose pose;
    private readonly SubPixels glass;
    private readonly Vector256<float>[] weightsAcross = new Vector256<float>[Phases];
    private readonly float[] weightsDown = new float[Phases * RowsGathered];

    /// <summary>
    /// What the sensor makes of each sub-pixel, row by row, in a dark margin as wide as what is gathered.
    /// </summary>
    private readonly float[] signal;
    private readonly int stride;
    private readonly int height;

    public DrawnFace(ModuleModel model, SubPixels glass, PanelPose pose)
    {
        this.pose = pose;
        this.glass = glass;
        stride = Stripes * model.Columns + 2 * StripesGathered;
        height = model.Rows + 2 * RowsGathered;
        signal = new float[stride * height];
        for (var row = 0; row < model.Rows; row++)
        {
            WeighBySensitivity(glass.Row(row), signal.AsSpan((row + RowsGathered) * stride + StripesGathered));
        }

        for (var phase = 0; phase < Phases; phase++)
        {
            var place = (phase + 0.5) / Phases;
            weightsAcross[phase] = Vector256.Create(
                Weights(StripesGathered, StripesBefore + place, StepsPerStripe, OpeningAcross)
            );
            Weights(RowsGathered, RowsBefore + place, Steps, OpeningDown).CopyTo(weightsDown, phase * RowsGathered);
        }
    }

    public double TransmissionOf(int column, int row, int stripe) => glass.PassedAt(column, row, stripe);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int y, float[] passed)
    {
        var (u, v) = pose.ToPanel(0, y);
        var firstAcross = Stripes * u + StripesGathered - StripesBefore;
        var firstDown = v + RowsGathered - RowsBefore;
        var acrossPerPixel = Stripes * pose.Cos * pose.Scale;
        var downPerPixel = pose.Sin * pose.Scale;
        for (var x = 0; x < passed.Length; x++)
        {
            passed[x] = Gather(firstAcross + acrossPerPixel * x, firstDown + downPerPixel * x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WeighBySensitivity(ReadOnlySpan<float> passed, Span<float> weighed)
    {
        for (var i = 0; i < passed.Length; i++)
        {
            weighed[i] = (float)(passed[i] * SensitivityAt(i * StepsPerStripe));
        }
    }

    /// <summary>
    /// How much of the light of each of some neighbouring stripes, or rows, reaches a place among them.
    /// </summary>
    /// <param name="place">In stripes or rows, from the start of the first.</param>
    private float[] Weights(int count, double place, int stepsInEach, Func<int, double> openingAt)
    {
        var sigma = Sensor.LensBlurPx * pose.Scale * Steps;
        var weights = new float[count];
        for (var step = 0; step < count * stepsInEach; step++)
        {
            var sigmas = (step + 0.5 - place * stepsInEach) / sigma;
            var spread = Math.Exp(-sigmas * sigmas / 2) / (sigma * Math.Sqrt(Math.Tau));
            weights[step / stepsInEach] += (float)(openingAt(step) * spread);
        }

        return weights;
    }

    /// <summary>
    /// The whole parts of the place are the first stripe and row to gather from, and the rest its phases.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Gather(double across, double down)
    {
        if (across < 0 || down < 0 || across >= stride - StripesGathered || down >= height - RowsGathered)
        {
            return 0;
        }

        var (left, phaseAcross) = Math.DivRem((int)(across * Phases), Phases);
        var (top, phaseDown) = Math.DivRem((int)(down * Phases), Phases);
        var stripes = Vector256<float>.Zero;
        for (var row = 0; row < RowsGathered; row++)
        {
            stripes +=
                Vector256.Create(signal, (top + row) * stride + left) * weightsDown[phaseDown * RowsGathered + row];
        }

        return Vector256.Dot(stripes, weightsAcross[phaseAcross]);
    }
}
