namespace TestStation.Devices;

/// <summary>A GigE Vision or USB3 Vision camera, through Aravis.</summary>
/// <remarks>
/// Each frame is a single acquisition on a stream of its own, so no buffered frame can be handed out.
/// </remarks>
/// <param name="bus">One of the interfaces that <see cref="AravisLibrary"/> names.</param>
internal sealed class AravisCamera(string bus, string device) : BlockingCamera($"{device} ({bus})")
{
    private const double MicrosecondsPerMs = 1000;

    /// <summary>What a frame may take to arrive, beyond its exposure.</summary>
    private const double ReadoutMs = 5000;

    private AravisLibrary? library;
    private GenICamPixelFormat? format;
    private nint camera;

    private AravisLibrary Aravis => library ?? throw Fault(CameraFaults.NoAravis);

    private GenICamPixelFormat Format => format ?? throw new InvalidOperationException("The camera is not open.");

    protected override string Open()
    {
        library = AravisLibrary.Load();
        camera = Aravis.OpenCamera(bus, device, out var error);
        if (error is not null)
        {
            throw Fault(CameraFaults.CannotBeOpened(error));
        }

        if (camera == 0)
        {
            throw Fault(CameraFaults.NotFound);
        }

        format = BestFormat();
        Configure();

        var vendor = Aravis.GetVendor(camera);
        var model = Aravis.GetModel(camera);
        var serialNumber = Aravis.GetSerialNumber(camera);
        return $"{vendor},{model},{serialNumber},{Format.Name}";
    }

    protected override CameraFrame Capture(double exposureMs)
    {
        var takenMs = SetExposure(exposureMs);
        var buffer = Acquire(exposureMs + ReadoutMs);
        try
        {
            return ToFrame(buffer, takenMs);
        }
        finally
        {
            Aravis.Release(buffer);
        }
    }

    protected override void Close()
    {
        library?.Release(camera);
        camera = 0;
    }

    private GenICamPixelFormat BestFormat()
    {
        var offered = Aravis.GetPixelFormats(camera, out var error);
        if (error is not null)
        {
            throw Fault(CameraFaults.NoPixelFormats(error));
        }

        var readable = GenICamPixelFormat.Readable;
        var best = readable.FirstOrDefault(known => offered.Contains(known.Name));
        if (best is null)
        {
            throw Fault(CameraFaults.NoReadableFormat(offered, readable.Select(known => known.Name)));
        }

        return best;
    }

    private void Configure()
    {
        Aravis.SetPixelFormat(camera, Format.Name, out var error);
        if (error is not null)
        {
            throw Fault(CameraFaults.RefusedSetting(error));
        }

        // They would undo the very differences that are being measured.
        Aravis.SwitchOffAutomaticExposureAndGain(camera);
        Aravis.ClearTriggers(camera);
    }

    /// <returns>The exposure that the camera took, if it says: it rounds, or clamps, what it is asked for.</returns>
    private double? SetExposure(double exposureMs)
    {
        Aravis.SetExposure(camera, MicrosecondsPerMs * exposureMs, out var error);
        if (error is not null)
        {
            throw Fault(CameraFaults.RefusedExposure(exposureMs, error));
        }

        var takenMs = Aravis.GetExposure(camera) / MicrosecondsPerMs;
        return takenMs > 0 ? takenMs : null;
    }

    private nint Acquire(double timeoutMs)
    {
        var buffer = Aravis.Acquire(camera, (ulong)(MicrosecondsPerMs * timeoutMs), out var error);
        if (error is not null)
        {
            throw Fault(CameraFaults.AcquisitionFailed(error));
        }

        if (buffer == 0)
        {
            throw Fault(CameraFaults.FrameTimedOut);
        }

        return buffer;
    }

    private CameraFrame ToFrame(nint buffer, double? exposureMs)
    {
        var status = Aravis.GetStatus(buffer);
        if (status != 0)
        {
            throw Fault(CameraFaults.IncompleteFrame(status));
        }

        var data = Aravis.GetData(buffer);
        var width = Aravis.GetWidth(buffer);
        var height = Aravis.GetHeight(buffer);
        var frameBytes = (long)width * height * Format.BytesPerPixel;
        if (data.Length < frameBytes)
        {
            throw Fault(CameraFaults.FrameTooShort(data.Length, width, height));
        }

        var pixels = Format.ToFramePixels(data[..(int)frameBytes]);
        return new CameraFrame(width, height, Format.WhiteLevel, pixels, exposureMs, Format.Channels);
    }
}
