namespace TestStation.Sequencer;

/// <summary>The cameras that need OpenCV, which the drivers otherwise do without.</summary>
public static class OpenCvCameras
{
    public static ICamera Open(CameraAddress address, CameraSettings settings, TimeProvider time) =>
        address.Scheme == "folder"
            ? new FolderCamera(address.Target, settings, time)
            : new UvcCamera(address.Target, settings);
}
