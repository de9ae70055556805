using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>Converts between the drivers' frames and Vision's, since neither project knows the other.</summary>
internal static class CameraFrames
{
    public static CameraFrame ToCameraFrame(this RawPicture picture, CameraSettings settings, double? exposureMs) =>
        new(
            picture.Width,
            picture.Height,
            settings.WhiteLevel ?? picture.WhiteLevel,
            picture.Pixels,
            exposureMs,
            picture.Channels,
            settings.Gamma ?? picture.Gamma
        );

    public static Frame ToFrame(this CameraFrame frame) =>
        Frame.FromPixels(
            frame.Width,
            frame.Height,
            frame.Channels,
            frame.Pixels,
            frame.WhiteLevel,
            frame.Gamma,
            frame.ExposureMs
        );
}
