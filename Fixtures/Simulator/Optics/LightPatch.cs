using System.Runtime.CompilerServices;

namespace TestStation.Simulator;

/// <summary>A square of the sensor's pixels, holding the light that one small flaw adds or takes away.</summary>
internal sealed class LightPatch
{
    /// <summary>The pixels on each side of a point that the lens spreads it over.</summary>
    private const int Spread = 4;

    /// <summary>Room for the panel's turn, as a factor, and for rounding, in pixels.</summary>
    private const double TurnAllowance = 1.05;
    private const int RoundingAllowance = 2;

    private readonly int left;
    private readonly int top;
    private readonly float[][] rows;
    private readonly float[] weightsX = new float[2 * Spread + 1];
    private readonly float[] weightsY = new float[2 * Spread + 1];

    /// <param name="reach">How far from the centre points will be added.</param>
    public LightPatch(double centreX, double centreY, double reach)
    {
        var half = (int)(reach * TurnAllowance) + Spread + RoundingAllowance;
        left = (int)centreX - half;
        top = (int)centreY - half;
        rows = new float[2 * half + 1][];
        for (var y = 0; y < rows.Length; y++)
        {
            rows[y] = new float[rows.Length];
        }
    }

    /// <summary>Adds a point of light, as the lens spreads it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddPoint(double x, double y, float flux)
    {
        var firstX = (int)Math.Round(x) - Spread;
        var firstY = (int)Math.Round(y) - Spread;
        FillWeights(weightsX, firstX, x);
        FillWeights(weightsY, firstY, y);
        for (var j = 0; j < weightsY.Length; j++)
        {
            var row = rows[firstY - top + j];
            var rowFlux = flux * weightsY[j];
            for (var i = 0; i < weightsX.Length; i++)
            {
                row[firstX - left + i] += rowFlux * weightsX[i];
            }
        }
    }

    /// <summary>Adds whatever part of the patch falls on a row of the sensor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToRow(int y, float[] light)
    {
        if (y < top || y >= top + rows.Length)
        {
            return;
        }

        var row = rows[y - top];
        var end = Math.Min(left + row.Length, light.Length);
        for (var x = Math.Max(left, 0); x < end; x++)
        {
            light[x] += row[x - left];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillWeights(float[] weights, int first, double centre)
    {
        const double Sigma = Sensor.LensBlurPx;
        var area = (float)(Sigma * Math.Sqrt(Math.Tau));
        for (var k = 0; k < weights.Length; k++)
        {
            var distance = first + k - centre;
            weights[k] = MathF.Exp((float)(-distance * distance / (2 * Sigma * Sigma))) / area;
        }
    }
}
