using OpenCvSharp;
using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>A USB video camera, by its index or device path.</summary>
internal sealed class UvcCamera(string device, CameraSettings settings) : BlockingCamera($"uvc:{device}")
{
    // Drivers queue up to four frames whatever they are asked, and a new exposure takes one more to hold.
    private const int UsuallyStale = 5;

    // Asking for too many pixels gets the largest size that it has.
    private const int TooManyPixels = 20_000;

    // V4L2_EXPOSURE_MANUAL
    private const int ManualExposure = 1;

    // Video4Linux counts an exposure in tenths of a millisecond, and Windows in powers of two of a second.
    private const double LinuxUnitsPerMs = 10;

    private static readonly Message CannotOpen = new(
        "capture.cannot-open-camera",
        "cannot be opened; check its cable, that no other program has it, "
            + "and on Linux that the user is in the group video"
    );

    private static readonly Message NoFrame = new("capture.no-frame", "gave no frame; check its cable");

    private VideoCapture? video;

    protected override string Open()
    {
        video = OpenDevice();
        if (video?.IsOpened() != true)
        {
            throw Fault(CannotOpen);
        }

        video.Set(VideoCaptureProperties.FrameWidth, TooManyPixels);
        video.Set(VideoCaptureProperties.FrameHeight, TooManyPixels);
        video.Set(VideoCaptureProperties.BufferSize, 1);
        video.Set(VideoCaptureProperties.AutoExposure, ManualExposure);
        video.Set(VideoCaptureProperties.AutoWB, 0);
        video.Set(VideoCaptureProperties.AutoFocus, 0);
        return $"USB video,{video.GetBackendName()},{device},{video.FrameWidth}x{video.FrameHeight}";
    }

    protected override CameraFrame Capture(double exposureMs)
    {
        var takenMs = SetExposure(video!, exposureMs);
        DiscardStaleFrames(video!);

        using var image = new Mat();
        if (!video!.Read(image) || image.Empty())
        {
            throw Fault(NoFrame);
        }

        return RawPicture.Of(image).ToCameraFrame(settings, takenMs);
    }

    protected override void Close()
    {
        video?.Dispose();
        video = null;
    }

    /// <returns>The exposure that the camera took, in milliseconds, if it says.</returns>
    private static double? SetExposure(VideoCapture video, double exposureMs)
    {
        var wanted = OperatingSystem.IsWindows() ? Math.Log2(exposureMs / 1000) : LinuxUnitsPerMs * exposureMs;
        var isSet = video.Set(VideoCaptureProperties.Exposure, Math.Round(wanted));
        var taken = video.Get(VideoCaptureProperties.Exposure);
        if (!isSet)
        {
            return null;
        }

        if (OperatingSystem.IsWindows())
        {
            return 1000 * Math.Pow(2, taken);
        }

        return taken > 0 ? taken / LinuxUnitsPerMs : null;
    }

    private VideoCapture? OpenDevice()
    {
        if (int.TryParse(device, out var index))
        {
            return new VideoCapture(index);
        }

        return File.Exists(device) ? new VideoCapture(device) : null;
    }

    private void DiscardStaleFrames(VideoCapture open)
    {
        var stale = settings.DiscardFrames ?? UsuallyStale;
        for (var discarded = 0; discarded < stale; discarded++)
        {
            if (!open.Grab())
            {
                throw Fault(NoFrame);
            }
        }
    }
}
