using TestStation.Vision;

namespace TestStation.Sequencer;

internal static class Patterns
{
    /// <summary>Returns once the picture is steady.</summary>
    public static async Task ShowAsync(Rig rig, Pattern pattern, CancellationToken cancel)
    {
        byte Level(Pattern colour) =>
            (byte)(
                pattern == Pattern.Gray ? 128
                : pattern == Pattern.White || pattern == colour ? 255
                : 0
            );
        await (
            pattern == Pattern.Grid
                ? rig.Bench.Panel.GridAsync(cancel)
                : rig.Bench.Panel.FillAsync(
                    (pattern == Pattern.Dust ? Pattern.Black : pattern).Name(),
                    Level(Pattern.Red),
                    Level(Pattern.Green),
                    Level(Pattern.Blue),
                    cancel
                )
        );
        await rig.WaitAsync(rig.Recipe.Optics.Settle, cancel);
    }

    /// <summary>Shows a pattern and takes its frame. For dust, the side light stands in for the backlight meanwhile.</summary>
    public static async Task<Frame> CaptureAsync(Rig rig, Pattern pattern, CancellationToken cancel)
    {
        if (pattern == Pattern.Dust)
        {
            await LightAsync(rig, fromSide: true, cancel);
        }
        await ShowAsync(rig, pattern, cancel);
        CameraFrame frame;
        using (TimeSheet.Book(Spent.OnInstruments))
        {
            frame = await rig.Bench.Camera.CaptureAsync(pattern.Name(), rig.ExposureOf(pattern), cancel);
        }
        if (pattern == Pattern.Dust)
        {
            await LightAsync(rig, fromSide: false, cancel);
        }
        return Develop(frame);
    }

    public static Frame Develop(CameraFrame frame) =>
        Frame.FromPixels(
            frame.Width,
            frame.Height,
            frame.Channels,
            frame.Pixels,
            frame.WhiteLevel,
            frame.Gamma,
            frame.ExposureMs
        );

    public static async Task LightAsync(Rig rig, bool fromSide, CancellationToken cancel)
    {
        await rig.Bench.Backlight.SwitchAsync(!fromSide, cancel);
        await (
            rig.Bench.Settings.Camera.SideLight ? rig.Bench.Panel.SideLightAsync(fromSide, cancel) : Task.CompletedTask
        );
    }
}
