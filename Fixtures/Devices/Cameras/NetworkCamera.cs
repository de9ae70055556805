namespace TestStation.Devices;

/// <summary>A mono camera that is triggered, and sends its frames, in SCPI.</summary>
internal sealed class NetworkCamera(Instrument instrument) : ICamera
{
    /// <summary>What a frame may take to arrive, beyond its exposure.</summary>
    private static readonly TimeSpan Readout = TimeSpan.FromSeconds(15);

    private ScpiSession Session => instrument.Session;

    public Task<string> IdentifyAsync(CancellationToken cancel) => instrument.IdentifyAsync(cancel);

    public async Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel)
    {
        await instrument.DoAsync("exposure", cancel, ("ms", exposureMs));

        var (query, reply) = await instrument.AskAsync("format", cancel);
        var format = reply.Split(',').Select(field => (int)Session.Number(query, field)).ToArray();

        var commands = await instrument.CommandsAsync("capture", cancel);
        var timeout = Readout + TimeSpan.FromMilliseconds(exposureMs);
        var pixels = await Session.QueryBlockAsync(commands[^1], cancel, timeout);

        if (format is not [> 0 and var width, > 0 and var height, > 0 and var whiteLevel])
        {
            throw Session.Fault(CameraFaults.FrameDoesNotFitFormat(pixels.Length, reply));
        }

        if (pixels.Length != (long)CameraFrame.BytesPerValue * width * height)
        {
            throw Session.Fault(CameraFaults.FrameDoesNotFitFormat(pixels.Length, reply));
        }

        return new CameraFrame(width, height, whiteLevel, pixels, exposureMs);
    }

    public void Dispose() => Session.Dispose();
}
