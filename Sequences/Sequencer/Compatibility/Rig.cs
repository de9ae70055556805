using TestStation.Vision;

namespace TestStation.Sequencer;

// Members of release 0.1, in which every message was English text.

public sealed partial record Rig
{
    [Obsolete("Use CalibrationValidity.Trouble.")]
    public static string? TroubleWith(
        Calibration? calibration,
        BenchSettings settings,
        string? camera,
        DateTimeOffset now
    ) => CalibrationValidity.Trouble(calibration, settings, camera, now)?.English;

    [Obsolete("Use SwitchOffAsync.")]
    public async Task<string?> MakeSafeAsync()
    {
        var trouble = await SwitchOffAsync();
        return trouble?.English;
    }
}
