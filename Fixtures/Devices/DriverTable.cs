namespace TestStation.Devices;

/// <summary>The drivers that a bench can choose from. The station's own and a plant's are added alike.</summary>
internal sealed class DriverTable
{
    private readonly OrderedDictionary<string, Func<CameraAddress, CameraSettings, TimeProvider, ICamera>> cameras = [];
    private readonly List<ColorMeterDriver> colorMeters = [];
    private readonly List<Profile> profiles = [];

    /// <summary>In lower case.</summary>
    public IReadOnlyList<string> CameraSchemes => cameras.Keys;

    public IReadOnlyList<string> ColorMeterModels => [.. colorMeters.Select(meter => meter.Model)];

    public IReadOnlyList<string> ProfileNames => [.. profiles.Select(profile => profile.Name)];

    /// <summary>The first is the default.</summary>
    public IReadOnlyList<ColorMeterDriver> ColorMeters => colorMeters;

    /// <summary>In order of preference.</summary>
    public IReadOnlyList<Profile> Profiles => profiles;

    /// <param name="scheme">What stands before the colon in the camera's address, in any letter case.</param>
    /// <param name="open">It must leave the camera alone until first use, since the bench is not locked yet.</param>
    /// <exception cref="ArgumentException">The scheme has a driver already.</exception>
    public void AddCamera(string scheme, Func<CameraAddress, CameraSettings, TimeProvider, ICamera> open)
    {
        if (!cameras.TryAdd(scheme.ToLowerInvariant(), open))
        {
            throw BenchRefusals.CameraAddedTwice(scheme).AsArgumentException();
        }
    }

    /// <summary>The first that is added serves a bench whose settings name no model.</summary>
    /// <param name="model">Its name in <see cref="LinkSettings.Profile"/>, in any letter case.</param>
    /// <exception cref="ArgumentException">The model has a driver already.</exception>
    public void AddColorMeter(string model, ScpiOptions dialect, Func<ScpiSession, ColorMeter> open)
    {
        if (ColorMeterModels.Contains(model, StringComparer.OrdinalIgnoreCase))
        {
            throw BenchRefusals.ColorMeterAddedTwice(model).AsArgumentException();
        }

        colorMeters.Add(new ColorMeterDriver(model, dialect, open));
    }

    /// <summary>Of two profiles with the same name, or for the same instrument, the one added first is used.</summary>
    public void AddProfile(Profile profile) => profiles.Add(profile);

    /// <summary>A copy in which these profiles go before the others.</summary>
    public DriverTable Preferring(IEnumerable<Profile> preferred)
    {
        var copy = new DriverTable();
        foreach (var (scheme, open) in cameras)
        {
            copy.cameras.Add(scheme, open);
        }

        copy.colorMeters.AddRange(colorMeters);
        copy.profiles.AddRange(preferred.Concat(profiles));
        return copy;
    }

    /// <returns>None, if the text has none of the schemes that were added.</returns>
    public CameraAddress? ParseCamera(string text) => CameraAddress.Parse(text, CameraSchemes);

    /// <param name="address">From <see cref="ParseCamera"/>.</param>
    public ICamera OpenCamera(CameraAddress address, CameraSettings settings, TimeProvider time) =>
        cameras[address.Scheme](address, settings, time);
}
