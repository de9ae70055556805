namespace TestStation.Vision;

/// <summary>A calibration folder's <c>calibration.json</c>.</summary>
public sealed record CalibrationInfo(DateTimeOffset TakenAt)
{
    internal const string FileName = "calibration.json";

    public int Format { get; init; } = 1;

    public bool Simulated { get; init; }

    /// <summary>The camera's identity, where it was taken on the bench.</summary>
    public string? Camera { get; init; }

    public MeterTie? Meter { get; init; }

    /// <summary>None for a folder that has only the frames.</summary>
    public static CalibrationInfo? In(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        var json = JsonFile.Parse(path);
        if (json["format"]?.ToJsonString() is not (null or "1"))
        {
            throw InputException.At(path, CalibrationRefusals.NewerFormat);
        }

        var info = JsonFile.Bind<CalibrationInfo>(json, path);
        if (info.Meter is { IsUsable: false })
        {
            throw InputException.At(path, CalibrationRefusals.BadMeterTie);
        }

        return info;
    }
}
