namespace TestStation.Devices;

public interface ICamera : IDisposable
{
    Task<string> IdentifyAsync(CancellationToken cancel);

    /// <summary>A frame whose exposure began after this call, never a buffered one.</summary>
    Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel);
}

/// <summary>16 bits a value, low byte first, row after row; blue, green and red where there are three channels.</summary>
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
    public static byte[] Widen(ReadOnlySpan<byte> values, bool swapRedAndBlue = false)
    {
        var wide = new byte[2 * values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            wide[2 * i] = values[swapRedAndBlue ? i + 2 - 2 * (i % 3) : i];
        }
        return wide;
    }

    /// <summary>The share of full scale that so much of the frame stays below.</summary>
    public double Level(double quantile)
    {
        var sample = Enumerable
            .Range(0, 20_000)
            .Select(i => BitConverter.ToUInt16(Pixels, 2 * (int)(i * 1_000_003L % (Pixels.Length / 2))))
            .Order()
            .ToList();
        return Math.Pow(sample[(int)(quantile * (sample.Count - 1))] / (double)WhiteLevel, Gamma);
    }
}
