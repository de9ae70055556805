namespace TestStation.Devices;

/// <summary>
/// 16 bits a value, low byte first, row after row; blue, green and red where there are three channels.
/// </summary>
/// <param name="WhiteLevel">The value at which the sensor saturates.</param>
/// <param name="ExposureMs">None where the station has no say in it.</param>
public sealed record CameraFrame(
    int Width,
    int Height,
    int WhiteLevel,
    byte[] Pixels,
    double? ExposureMs,
    int Channels = 1,
    double Gamma = 1
)
{
    internal const int BytesPerValue = sizeof(ushort);

    /// <summary>Enough for a quantile, and far quicker to sort than a whole frame.</summary>
    private const int LevelSamples = 20_000;

    /// <summary>A large prime, so that the samples spread over the frame and do not follow its stripes.</summary>
    private const long SampleStride = 1_000_003;

    /// <summary>Makes values of 8 bits into values of 16, without scaling them.</summary>
    public static byte[] Widen(ReadOnlySpan<byte> values, bool swapRedAndBlue = false)
    {
        var wide = new byte[BytesPerValue * values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var source = swapRedAndBlue ? WithRedAndBlueSwapped(i) : i;
            wide[BytesPerValue * i] = values[source];
        }

        return wide;
    }

    /// <summary>The share of full scale that so much of the frame stays below.</summary>
    public double Level(double quantile)
    {
        var valueCount = Pixels.Length / BytesPerValue;
        var sample = new ushort[LevelSamples];
        for (var i = 0; i < sample.Length; i++)
        {
            var index = (int)(i * SampleStride % valueCount);
            sample[i] = BitConverter.ToUInt16(Pixels, BytesPerValue * index);
        }

        Array.Sort(sample);
        var value = sample[(int)(quantile * (sample.Length - 1))];
        return Math.Pow(value / (double)WhiteLevel, Gamma);
    }

    private static int WithRedAndBlueSwapped(int index)
    {
        var channel = index % 3;
        var pixelStart = index - channel;
        return pixelStart + 2 - channel;
    }
}
