using OpenCvSharp;
using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>A USB video camera, by its index or device path.</summary>
internal sealed class UvcCamera(string device, CameraSettings settings) : BlockingCamera($"uvc:{device}")
{
    // Drivers queue up to four frames whatever they are asked, and a new exposure takes one more to hold.
    private const int UsuallyStale = 5,
        Largest = 20_000,
        ManualExposure = 1;
    private VideoCapture? video;

    protected override string Open()
    {
        video =
            int.TryParse(device, out var index) ? new VideoCapture(index)
            : File.Exists(device) ? new VideoCapture(device)
            : null;
        if (video?.IsOpened() != true)
        {
            throw Fault(
                "cannot be opened; check its cable, that no other program has it, and on Linux that the user is in the group video"
            );
        }
        // Asking for too much gets the largest size that it has.
        video.Set(VideoCaptureProperties.FrameWidth, Largest);
        video.Set(VideoCaptureProperties.FrameHeight, Largest);
        video.Set(VideoCaptureProperties.BufferSize, 1);
        video.Set(VideoCaptureProperties.AutoExposure, ManualExposure);
        video.Set(VideoCaptureProperties.AutoWB, 0);
        video.Set(VideoCaptureProperties.AutoFocus, 0);
        return $"USB video,{video.GetBackendName()},{device},{video.FrameWidth}x{video.FrameHeight}";
    }

    protected override CameraFrame Capture(double exposureMs)
    {
        // Windows counts in powers of two of a second, and Video4Linux in tenths of a millisecond.
        var isSet = video!.Set(
            VideoCaptureProperties.Exposure,
            Math.Round(OperatingSystem.IsWindows() ? Math.Log2(exposureMs / 1000) : 10 * exposureMs)
        );
        var taken = video.Get(VideoCaptureProperties.Exposure);
        using var image = new Mat();
        return
            Enumerable.Range(0, settings.DiscardFrames ?? UsuallyStale).All(_ => video.Grab())
            && video.Read(image)
            && !image.Empty()
            ? OpenCvCameras.Frame(
                RawPicture.Of(image),
                settings,
                !isSet ? null
                    : OperatingSystem.IsWindows() ? 1000 * Math.Pow(2, taken)
                    : taken > 0 ? taken / 10
                    : null
            )
            : throw Fault("gave no frame; check its cable");
    }

    protected override void Close()
    {
        video?.Dispose();
        video = null;
    }
}
