using TestStation.Devices;
using TestStation.Vision;

namespace TestStation.Station;

/// <summary>The station's calibrations, a folder each. None is ever overwritten, since old runs name the one they used.</summary>
internal sealed class CalibrationShelf(string dataFolder)
{
    private readonly string root = Path.Combine(dataFolder, "calibrations");

    /// <summary>The folder that the settings name, or else the newest that was taken on this kind of bench.</summary>
    public string? CurrentFor(BenchSettings bench) =>
        bench.Camera.Calibration ?? All(bench.Simulated).LastOrDefault().Folder;

    /// <summary>Oldest first.</summary>
    public IEnumerable<(string Folder, CalibrationInfo Info)> All(bool simulated) =>
        from folder in Directory.Exists(root) ? Directory.GetDirectories(root) : []
        let info = CalibrationInfo.In(folder)
        where info?.Simulated == simulated
        orderby info.TakenAt
        select (folder, info);

    public string Add(Calibration calibration)
    {
        var name = Path.Combine(root, $"{calibration.Info!.TakenAt.ToLocalTime():yyyyMMdd-HHmmss}");
        var folder = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => n == 1 ? name : $"{name}-{n}")
            .First(candidate => !Path.Exists(candidate));
        calibration.Save(folder);
        return folder;
    }
}
