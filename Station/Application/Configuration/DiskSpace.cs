namespace TestStation.Application;

/// <summary>The room that is left for the data folder.</summary>
internal class DiskSpace(DataFolder folder, IOptions<Settings> settings)
{
    private const long BytesPerMb = 1 << 20;

    public virtual long FreeBytes => new DriveInfo(folder.Create()).AvailableFreeSpace;

    /// <summary>Frames must never be what stops the line, so they give up while a run still has room.</summary>
    public bool HasRoomForFrames => FreeBytes / BytesPerMb >= 2L * LeastFreeMb;

    private int LeastFreeMb => settings.Value.Storage.LeastFreeMb;

    /// <returns>None while there is room for another run.</returns>
    public Message? Shortage()
    {
        var freeMb = FreeBytes / BytesPerMb;
        if (freeMb >= LeastFreeMb)
        {
            return null;
        }

        return new Message(
            "station.disk-nearly-full",
            $"The disk is nearly full: {freeMb} MB are free, and a run needs {LeastFreeMb} MB. Make room in {folder.Path}"
        );
    }
}
