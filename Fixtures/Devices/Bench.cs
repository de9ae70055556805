using TestStation.Visa;

namespace TestStation.Devices;

/// <summary>The station's instruments. Links open on first use and mend themselves, so one bench serves run after run.</summary>
public sealed class Bench : IDisposable
{
    private readonly Dictionary<string, ScpiSession> sessions = [];
    private readonly Dictionary<string, Instrument> instruments = [];

    /// <exception cref="FormatException">A resource string is wrong.</exception>
    public Bench(BenchSettings settings, TimeProvider time)
    {
        (Settings, Log) = (settings, new WireLog(time));
        foreach (var (role, resource) in settings.Instruments)
        {
            var options = (role == Roles.ColorMeter ? ColorMeter.Dialect : new ScpiOptions()) with { Timeout = TimeSpan.FromMilliseconds(settings.TimeoutMs) };
            sessions[role] = new ScpiSession(role, VisaResource.Parse(resource), options, time, Log);
            if (KindOf(role) is { } kind)
            {
                instruments[role] = new Instrument(sessions[role], kind);
            }
        }
    }

    public BenchSettings Settings { get; }

    public WireLog Log { get; }

    public PowerSupply Supply => new(Known(Roles.Supply));

    public BacklightSource Backlight => new(Known(Roles.Backlight));

    public PanelController Panel => new(Known(Roles.Panel));

    public Camera Camera => new(Known(Roles.Camera));

    public ColorMeter ColorMeter => new(Session(Roles.ColorMeter));

    public bool Has(string role) => sessions.ContainsKey(role);

    public ScpiSession Session(string role) => sessions.GetValueOrDefault(role) ?? throw Lacking(role);

    public RailWiring Wiring(string rail) =>
        Settings.Rails.GetValueOrDefault(rail) ?? throw new BenchException($"The settings do not say which supply channel feeds {rail}; add bench.rails.{rail}");

    public Multimeter? MeterOn(string rail) => Wiring(rail).Meter is { } role ? new Multimeter(Known(role)) : null;

    public async Task<string> IdentifyAsync(string role, CancellationToken cancel) =>
        instruments.TryGetValue(role, out var instrument) ? await instrument.IdentifyAsync(cancel) : await Session(role).IdentifyAsync(cancel);

    public void Dispose()
    {
        foreach (var session in sessions.Values)
        {
            session.Dispose();
        }
    }

    private static BenchException Lacking(string role) => new($"The settings name no {role}; add bench.instruments.{role}");

    private Instrument Known(string role) => instruments.GetValueOrDefault(role) ?? throw Lacking(role);

    private InstrumentKind? KindOf(string role) => role switch
    {
        Roles.Supply => InstrumentKind.Supply,
        Roles.Backlight => InstrumentKind.Source,
        Roles.Panel => InstrumentKind.Panel,
        Roles.Camera => InstrumentKind.Camera,
        _ => Settings.Rails.Values.Any(wiring => wiring.Meter == role) ? InstrumentKind.Multimeter : null,
    };
}
