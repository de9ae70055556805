namespace TestStation.Devices;

/// <summary>16 bits a value, low byte first, row after row; blue, green and red where there are three channels.</summary>
/// <param name="WhiteLevel">The value at which the sensor saturates.</param>
public sealed record CameraFrame(int Width, int Height, int WhiteLevel, byte[] Pixels, int Channels = 1, double Gamma = 1)
{
    /// <summary>The share of full scale that so much of the frame stays below.</summary>
    public double Level(double quantile)
    {
        var sample = Enumerable.Range(0, 20_000).Select(i => BitConverter.ToUInt16(Pixels, 2 * (int)(i * 1_000_003L % (Pixels.Length / 2)))).Order().ToList();
        return Math.Pow(sample[(int)(quantile * (sample.Count - 1))] / (double)WhiteLevel, Gamma);
    }
}

/// <summary>A camera that is triggered, and sends its frames, over a socket.</summary>
public sealed class Camera
{
    private static readonly TimeSpan Readout = TimeSpan.FromSeconds(15);
    private readonly Instrument instrument;

    internal Camera(Instrument instrument) => this.instrument = instrument;

    public async Task<CameraFrame> CaptureAsync(double exposureMs, CancellationToken cancel)
    {
        await instrument.DoAsync("exposure", cancel, ("ms", exposureMs));
        var (query, reply) = await instrument.AskAsync("format", cancel);
        var format = reply.Split(',').Select(field => (int)instrument.Session.Number(query, field)).ToArray();
        var pixels = await instrument.Session.QueryBlockAsync((await instrument.CommandsAsync("capture", cancel))[^1], cancel, Readout + TimeSpan.FromMilliseconds(exposureMs));
        return format is [> 0 and var width, > 0 and var height, > 0 and var whiteLevel] && pixels.Length == 2L * width * height
            ? new CameraFrame(width, height, whiteLevel, pixels)
            : throw instrument.Session.Fault($"sent {pixels.Length} bytes for a frame of '{reply}'");
    }
}
