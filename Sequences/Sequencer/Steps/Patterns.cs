using TestStation.Vision;

namespace TestStation.Sequencer;

internal static class Patterns
{
    /// <summary>Returns once the picture is steady.</summary>
    public static async Task ShowAsync(Rig rig, Pattern pattern, CancellationToken cancel)
    {
        var board = rig.Bench.Panel;
        await (pattern switch
        {
            Pattern.Grid => board.GridAsync(cancel),
            Pattern.White => board.FillAsync(255, 255, 255, cancel),
            Pattern.Gray => board.FillAsync(128, 128, 128, cancel),
            Pattern.Red => board.FillAsync(255, 0, 0, cancel),
            Pattern.Green => board.FillAsync(0, 255, 0, cancel),
            Pattern.Blue => board.FillAsync(0, 0, 255, cancel),
            _ => board.FillAsync(0, 0, 0, cancel),
        });
        await rig.WaitAsync(rig.Recipe.Optics.Settle, cancel);
    }

    /// <summary>Shows a pattern and takes its frame. For dust, the side light stands in for the backlight meanwhile.</summary>
    public static async Task<Frame> CaptureAsync(Rig rig, Pattern pattern, CancellationToken cancel)
    {
        var bench = rig.Bench;
        var exposure = bench.Settings.Camera.ExposureMs.TryGetValue(pattern.Name(), out var set) ? set
            : throw new BenchException($"The settings give no exposure for {pattern.Name()}; add bench.camera.exposureMs.{pattern.Name()}");
        if (pattern == Pattern.Dust)
        {
            await LightAsync(rig, fromSide: true, cancel);
        }
        await ShowAsync(rig, pattern, cancel);
        var frame = await bench.Camera.CaptureAsync(exposure, cancel);
        if (pattern == Pattern.Dust)
        {
            await LightAsync(rig, fromSide: false, cancel);
        }
        return Develop(frame, exposure);
    }

    public static Frame Develop(CameraFrame frame, double exposureMs) =>
        Frame.FromPixels(frame.Width, frame.Height, frame.Channels, frame.Pixels, frame.WhiteLevel, frame.Gamma, exposureMs);

    public static async Task LightAsync(Rig rig, bool fromSide, CancellationToken cancel)
    {
        await rig.Bench.Backlight.SwitchAsync(!fromSide, cancel);
        await (rig.Bench.Settings.Camera.SideLight ? rig.Bench.Panel.SideLightAsync(fromSide, cancel) : Task.CompletedTask);
    }
}
