namespace TestStation.Devices;

/// <summary>A mono camera that is triggered, and sends its frames, in SCPI.</summary>
internal sealed class NetworkCamera(Instrument instrument) : ICamera
{
    private static readonly TimeSpan Readout = TimeSpan.FromSeconds(15);

    public Task<string> IdentifyAsync(CancellationToken cancel) => instrument.IdentifyAsync(cancel);

    public async Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel)
    {
        await instrument.DoAsync("exposure", cancel, ("ms", exposureMs));
        var (query, reply) = await instrument.AskAsync("format", cancel);
        var format = reply.Split(',').Select(field => (int)instrument.Session.Number(query, field)).ToArray();
        var pixels = await instrument.Session.QueryBlockAsync(
            (await instrument.CommandsAsync("capture", cancel))[^1],
            cancel,
            Readout + TimeSpan.FromMilliseconds(exposureMs)
        );
        return
            format is [> 0 and var width, > 0 and var height, > 0 and var whiteLevel]
            && pixels.Length == 2L * width * height
            ? new CameraFrame(width, height, whiteLevel, pixels, exposureMs)
            : throw instrument.Session.Fault($"sent {pixels.Length} bytes for a frame of '{reply}'");
    }

    public void Dispose() => instrument.Session.Dispose();
}
