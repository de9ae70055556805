namespace TestStation.Devices;

/// <summary>A mono frame, linear in light: 16 bits a pixel, low byte first, row after row.</summary>
/// <param name="WhiteLevel">The value at which the sensor saturates.</param>
public sealed record CameraFrame(int Width, int Height, int WhiteLevel, byte[] Pixels);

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
