using TestStation.Devices;
using TestStation.Vision;

namespace TestStation.Station;

/// <summary>The station's calibrations, a folder each. None is ever overwritten, since old runs name the one they used.</summary>
internal sealed class CalibrationShelf(string dataFolder)
{
    private readonly string root = Path.Combine(dataFolder, "calibrations");

    /// <summary>The folder that the settings name, or else the newest that was taken on this kind of bench.</summary>
    public string? CurrentFor(BenchSettings bench) => bench.Camera.Calibration ?? (Directory.Exists(root) ? Directory.GetDirectories(root) : [])
        .Select(folder => (Folder: folder, Info: CalibrationInfo.In(folder)))
        .Where(entry => entry.Info?.Simulated == bench.Simulated)
        .OrderBy(entry => entry.Info!.TakenAt).LastOrDefault().Folder;

    public string Add(Calibration calibration)
    {
        var name = Path.Combine(root, $"{calibration.Info!.TakenAt.ToLocalTime():yyyyMMdd-HHmmss}");
        var folder = Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? name : $"{name}-{n}").First(candidate => !Path.Exists(candidate));
        calibration.Save(folder);
        return folder;
    }
}
