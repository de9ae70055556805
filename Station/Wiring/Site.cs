using Serilog;
using TestStation.Documents;

namespace TestStation.Station;

/// <summary>What a station is, whichever part it tests.</summary>
internal sealed record Site(Settings Settings, string DataFolder, TimeProvider Time, ILogger Log)
{
    public Language Language => Language.Find(Settings.Language)!;

    public ReportFolder Reports => new(DataFolder, Language);

    public RecipeCatalog Catalog => new(Settings.Recipes);

    /// <summary>Tests put a full disk here.</summary>
    public Func<long> FreeBytes { get; init; } = () => new DriveInfo(DataFolder).AvailableFreeSpace;

    /// <returns>None while there is room for another run.</returns>
    public string? DiskTrouble() =>
        FreeBytes() >> 20 is var free && free < Settings.Storage.LeastFreeMb
            ? $"The disk is nearly full: {free} MB are free, and a run needs {Settings.Storage.LeastFreeMb} MB. Make room in {DataFolder}"
            : null;
}
