using TestStation.Devices;
using TestStation.Vision;

namespace TestStation.Application;

internal sealed record StoredCalibration(string Folder, CalibrationInfo Info, DateTimeOffset ValidUntil);

/// <summary>The station's calibrations, a folder each. None is ever overwritten, since old runs name the one they used.</summary>
internal sealed class CalibrationStore(DataFolder dataFolder, IOptions<Settings> settings)
{
    private string Root => Path.Combine(dataFolder.Path, "calibrations");

    /// <summary>The folder that the settings name, or else the newest that was taken on this kind of bench.</summary>
    public Calibration? LoadCurrent(BenchSettings bench)
    {
        var folder = bench.Camera.Calibration ?? NewestFirst(bench.Simulated).FirstOrDefault()?.Folder;
        return folder is null ? null : Calibration.Load(folder);
    }

    public IEnumerable<StoredCalibration> NewestFirst(bool simulated)
    {
        List<StoredCalibration> found = [];
        foreach (var folder in Directory.Exists(Root) ? Directory.GetDirectories(Root) : [])
        {
            if (CalibrationInfo.In(folder) is { } info && info.Simulated == simulated)
            {
                found.Add(Describe(folder, info));
            }
        }

        return found.OrderBy(stored => stored.Info.TakenAt).Reverse();
    }

    public StoredCalibration Add(Calibration calibration)
    {
        var info = calibration.Info!;
        var name = Path.Combine(Root, $"{info.TakenAt.ToLocalTime():yyyyMMdd-HHmmss}");
        var folder = name;
        for (var copy = 2; Path.Exists(folder); copy++)
        {
            folder = $"{name}-{copy}";
        }

        calibration.Save(folder);
        return Describe(folder, info);
    }

    private StoredCalibration Describe(string folder, CalibrationInfo info) =>
        new(folder, info, info.TakenAt.AddDays(settings.Value.Bench.Camera.CalibrationDays));
}
