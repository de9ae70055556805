namespace TestStation.Devices;

/// <summary>The station's instruments, held against other processes. Links open on first use and mend themselves, so one bench serves run after run.</summary>
public sealed class Bench : IDisposable
{
    private readonly Dictionary<string, ScpiSession> sessions = [];
    private readonly Dictionary<string, Instrument> instruments = [];
    private readonly ColorMeter? colorMeter;
    private readonly ICamera? camera;
    private readonly BenchLock exclusive;

    /// <param name="profiles">In order of preference.</param>
    /// <param name="openCamera">For the cameras that need OpenCV.</param>
    /// <exception cref="BenchException">Another process has the bench, or the settings name a profile that is not there.</exception>
    public Bench(
        BenchSettings settings,
        IReadOnlyList<Profile> profiles,
        Func<CameraAddress, ICamera> openCamera,
        TimeProvider time
    )
    {
        (Settings, Log) = (settings, new WireLog(time));
        List<(string, string)> places = [];
        foreach (var (role, text) in settings.Instruments)
        {
            if (role == Roles.Camera && CameraAddress.Parse(text) is { } address)
            {
                camera = address.OpenGenICam() ?? openCamera(address);
                places.Add((role, $"{address}"));
                continue;
            }
            var (resource, own) = (
                VisaResource.Parse(text),
                settings.Links.GetValueOrDefault(role) ?? new LinkSettings()
            );
            T[] Named<T>(IEnumerable<T> all, Func<T, string> nameOf) =>
                all.Where(one =>
                        own.Profile is null || nameOf(one).Equals(own.Profile, StringComparison.OrdinalIgnoreCase)
                    )
                    .ToArray()
                    is [_, ..] found
                    ? found
                    : throw new BenchException(
                        $"bench.links.{role}.profile: there is no '{own.Profile}' for this role; use one of: {string.Join(", ", all.Select(nameOf))}"
                    );
            var meter = role == Roles.ColorMeter ? Named(ColorMeter.Models, model => model.Name)[0] : default;
            var candidates = KindOf(role) is { } kind
                ? Named(profiles.Where(profile => profile.Kind == kind), profile => profile.Name)
                : null;
            var options = (meter.Dialect ?? new ScpiOptions()) with
            {
                Timeout = TimeSpan.FromMilliseconds(settings.TimeoutMs),
                VendorLibrary = settings.VisaLibrary,
            };
            // A named profile's habits hold from the first word; a matched one's only once the instrument has answered.
            sessions[role] = new ScpiSession(
                role,
                resource,
                own.ApplyTo(
                    own.Profile is not null && candidates is [var named, ..] ? named.Link.ApplyTo(options) : options
                ),
                time,
                Log
            );
            colorMeter ??= meter.Driver?.Invoke(sessions[role]);
            if (candidates is not null)
            {
                instruments[role] = new Instrument(sessions[role], candidates, own);
            }
            places.Add((role, resource.Place));
        }
        camera ??= instruments.TryGetValue(Roles.Camera, out var networked) ? new NetworkCamera(networked) : null;
        exclusive = new BenchLock(places);
    }

    public BenchSettings Settings { get; }

    public WireLog Log { get; }

    public PowerSupply Supply => new(Known(Roles.Supply));

    public bool HasBacklight => Has(Roles.Backlight) || (Settings.BacklightChannel is not null && Has(Roles.Supply));

    public IBacklight Backlight =>
        Settings.BacklightChannel is int channel
            ? new SupplyBacklight(Has(Roles.Backlight) ? new PowerSupply(Known(Roles.Backlight)) : Supply, channel)
            : new SourceMeter(Known(Roles.Backlight));

    public PanelController Panel => new(Known(Roles.Panel));

    public ICamera Camera => camera ?? throw Lacking(Roles.Camera);

    public ColorMeter ColorMeter => colorMeter ?? throw Lacking(Roles.ColorMeter);

    /// <summary>The longest that any one call may take.</summary>
    public TimeSpan LongestTimeout =>
        sessions
            .Values.Select(session => session.Options.Timeout)
            .Append(TimeSpan.FromMilliseconds(Settings.TimeoutMs))
            .Max();

    public bool Has(string role) => Settings.Instruments.ContainsKey(role);

    public ScpiSession Session(string role) => sessions.GetValueOrDefault(role) ?? throw Lacking(role);

    public RailWiring Wiring(string rail) =>
        Settings.Rails.GetValueOrDefault(rail)
        ?? throw new BenchException(
            $"The settings do not say which supply channel feeds {rail}; add bench.rails.{rail}"
        );

    public Multimeter? MeterOn(string rail) => Wiring(rail).Meter is { } role ? new Multimeter(Known(role)) : null;

    /// <summary>Of an instrument that has been identified; none for a role that needs no profile.</summary>
    public Profile? ProfileOf(string role) => instruments.GetValueOrDefault(role)?.Profile;

    public async Task<string> IdentifyAsync(string role, CancellationToken cancel) =>
        role == Roles.Camera ? await Camera.IdentifyAsync(cancel)
        : instruments.TryGetValue(role, out var instrument) ? await instrument.IdentifyAsync(cancel)
        : (await Session(role).IdentifyAsync(cancel)).Replace('\n', ' ');

    public void Dispose()
    {
        foreach (var session in sessions.Values)
        {
            session.Dispose();
        }
        camera?.Dispose();
        exclusive.Dispose();
    }

    private static BenchException Lacking(string role) =>
        new($"The settings name no {role}; add bench.instruments.{role}, or use --simulate");

    private Instrument Known(string role) => instruments.GetValueOrDefault(role) ?? throw Lacking(role);

    private InstrumentKind? KindOf(string role) =>
        role switch
        {
            Roles.Supply => InstrumentKind.Supply,
            Roles.Backlight => Settings.BacklightChannel is null ? InstrumentKind.Source : InstrumentKind.Supply,
            Roles.Panel => InstrumentKind.Panel,
            Roles.Camera => InstrumentKind.Camera,
            _ => Settings.Rails.Values.Any(wiring => wiring.Meter == role) ? InstrumentKind.Multimeter : null,
        };
}
