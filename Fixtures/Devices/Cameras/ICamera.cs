namespace TestStation.Devices;

/// <summary>The camera above the nest. It reports trouble as a <see cref="BenchException"/>.</summary>
public interface ICamera : IDisposable
{
    Task<string> IdentifyAsync(CancellationToken cancel);

    /// <summary>A frame whose exposure began after this call, never a buffered one.</summary>
    Task<CameraFrame> CaptureAsync(string pattern, double exposureMs, CancellationToken cancel);
}
