using TestStation.Vision;

namespace TestStation.Sequencer;

/// <summary>Shows test patterns on the module, and takes the camera's frames of them.</summary>
internal sealed class PatternDisplay(Rig rig)
{
    private const byte Full = 255;
    private const byte Half = 128;

    /// <summary>Returns once the picture is steady.</summary>
    public async Task ShowAsync(Pattern pattern, CancellationToken cancel)
    {
        if (pattern == Pattern.Grid)
        {
            await rig.Bench.Panel.GridAsync(cancel);
        }
        else
        {
            var fill = pattern == Pattern.Dust ? Pattern.Black : pattern;
            var (red, green, blue) = LevelsOf(fill);
            await rig.Bench.Panel.FillAsync(fill.Name(), red, green, blue, cancel);
        }

        await rig.WaitAsync(rig.Recipe.Optics.Settle, cancel);
    }

    /// <summary>
    /// Shows a pattern and takes its frame. For dust, the side light stands in for the backlight meanwhile.
    /// </summary>
    public async Task<Frame> CaptureAsync(Pattern pattern, CancellationToken cancel)
    {
        if (pattern == Pattern.Dust)
        {
            await LightAsync(fromSide: true, cancel);
        }

        await ShowAsync(pattern, cancel);
        var frame = await ExposeAsync(pattern, cancel);
        if (pattern == Pattern.Dust)
        {
            await LightAsync(fromSide: false, cancel);
        }

        return frame.ToFrame();
    }

    public async Task LightAsync(bool fromSide, CancellationToken cancel)
    {
        await rig.Bench.Backlight.SwitchAsync(on: !fromSide, cancel);
        if (rig.Bench.Settings.Camera.SideLight)
        {
            await rig.Bench.Panel.SideLightAsync(on: fromSide, cancel);
        }
    }

    private static (byte Red, byte Green, byte Blue) LevelsOf(Pattern pattern) =>
        pattern switch
        {
            Pattern.White => (Full, Full, Full),
            Pattern.Gray => (Half, Half, Half),
            Pattern.Red => (Full, 0, 0),
            Pattern.Green => (0, Full, 0),
            Pattern.Blue => (0, 0, Full),
            _ => (0, 0, 0),
        };

    private async Task<CameraFrame> ExposeAsync(Pattern pattern, CancellationToken cancel)
    {
        using var booked = TimeSheet.Book(Spent.OnInstruments);
        return await rig.Bench.Camera.CaptureAsync(pattern.Name(), rig.ExposureOf(pattern), cancel);
    }
}
