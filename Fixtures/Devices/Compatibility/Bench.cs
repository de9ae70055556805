namespace TestStation.Devices;

// Members of release 0.1, in which the set of drivers was fixed.

public sealed partial class Bench
{
    /// <param name="profiles">In order of preference.</param>
    /// <param name="openCamera">For the cameras that need OpenCV.</param>
    /// <exception cref="BenchException">
    /// Another process has the bench, or the settings name a profile that is not there.
    /// </exception>
    [Obsolete("Use TestStation.Sequencer.Registry.OpenBench, which knows a plant's drivers too.")]
    public Bench(
        BenchSettings settings,
        IReadOnlyList<Profile> profiles,
        Func<CameraAddress, ICamera> openCamera,
        TimeProvider time
    )
        : this(settings, FixedDrivers(profiles, openCamera), time) { }

    private static DriverTable FixedDrivers(IReadOnlyList<Profile> profiles, Func<CameraAddress, ICamera> openCamera)
    {
        var table = new DriverTable();
        BuiltInDrivers.AddTo(table);
        table.AddCamera("uvc", (address, _, _) => openCamera(address));
        table.AddCamera("folder", (address, _, _) => openCamera(address));
        foreach (var profile in profiles)
        {
            table.AddProfile(profile);
        }

        return table;
    }
}
